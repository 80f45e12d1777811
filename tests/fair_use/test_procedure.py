from decimal import Decimal

import pytest
from django.utils import translation

from accounts.fair_use import deciding
from accounts.fair_use.cases import (
    hold_case,
    latest_case_of,
    open_case_of,
    release_case,
    stage_of,
    uphold_case,
)
from accounts.fair_use.nightly import check_fair_use
from accounts.fair_use.surcharging import surcharges_of
from accounts.ledger.audit import find_differences
from accounts.ledger.balances import balance_of
from accounts.ledger.models import Kind
from accounts.notices.models import Notice
from accounts.subscribers.models import Line
from tests.factories import at
from tests.fair_use.helpers import day, line_on, night, noon, paid, surcharged, told, use, warned
from tests.pages.helpers import post

pytestmark = pytest.mark.django_db

PLAIN, DEARER = Decimal("0.59"), Decimal("0.71")


def test_a_line_is_tested_once_it_is_four_months_old_and_warned_once():
    line = line_on()
    use(line, "04-20", "04-29")
    assert (night("04-30"), stage_of(line)) == (0, "clear")
    assert (night("05-01"), night("05-01", "03:00"), night("05-02")) == (1, 0, 0)
    assert (stage_of(line), told(line)) == ("warned", ["fair_use_warning"])
    with translation.override("en"):
        text = Notice.objects.get(kind="fair_use_warning").message.text()
    assert "through 15.05.2024" in text
    assert "calls made 0,12 zł/min" in text


def test_the_job_touches_only_the_lines_given():
    given, other = line_on(), line_on()
    for line in (given, other):
        use(line, "04-25")
    check_fair_use(now=noon("05-01"), lines=Line.objects.exclude(pk=other.pk))
    assert (stage_of(given), stage_of(other)) == ("warned", "clear")


def test_a_silent_line_last_seen_in_the_eu_zone_is_still_there():
    away, back = line_on(), line_on()
    use(away, "01-02")
    use(back, "01-02")
    use(back, "01-03", country="PL")
    night("06-01")
    assert (stage_of(away), stage_of(back)) == ("warned", "clear")


def test_surcharges_start_the_night_after_the_fourteenth_day():
    line = warned()
    assert use(line, "05-01", "05-15")[-1] == PLAIN
    assert (night("05-15"), night("05-16")) == (0, 1)
    assert use(line, "05-16") == [DEARER]
    assert told(line) == ["fair_use_warning", "fair_use_started"]


def test_a_late_warning_still_gives_its_fourteen_days():
    line = line_on()
    use(line, "04-25", "05-04")
    night("05-05", "15:00")
    assert open_case_of(line).deadline_date == day("05-19")


def test_coming_home_closes_the_case_and_no_warning_follows_for_thirty_days():
    line = warned()
    use(line, "05-01", "05-15", country="PL", seconds=1)
    night("05-16")
    assert (stage_of(line), told(line)[-1]) == ("clear", "fair_use_cleared")
    assert (night("06-14"), night("06-15"), stage_of(line)) == (0, 1, "warned")


def test_missed_nights_end_with_the_same_dates_and_money():
    punctual, late = warned(), warned()
    for first, last, country in [("05-01", "05-15", "DE"), ("05-16", "05-18", "DE")]:
        for line in (punctual, late):
            check_fair_use(now=noon(first), lines=Line.objects.filter(pk=punctual.pk))
            use(line, first, last, country)
    for line in (punctual, late):
        use(line, "05-19", country="PL", seconds=7200)
    check_fair_use(now=noon("05-20"), lines=Line.objects.filter(pk=punctual.pk))
    for line in (punctual, late):
        use(line, "05-21")
    night("05-25")
    for line in (punctual, late):
        case = latest_case_of(line)
        assert case.surcharges_from_at == at("2024-05-16 00:00")
        assert case.closed_at == at("2024-05-20 00:00")
        assert (paid(line), told(line)[-1]) == (Decimal("0.36"), "fair_use_stopped")
    assert balance_of(punctual) == balance_of(late)


def test_gigamobile_dates_surcharges_back_with_linked_entries_and_prices_late_records():
    line = warned("giga")
    use(line, "05-01", "05-15")
    night("05-16")
    entries = line.entries.filter(kind=Kind.SURCHARGE)
    assert [entry.gross for entry in entries] == [Decimal("-0.12")] * 15
    assert {entry.corrects.occurred_at.day for entry in entries} == set(range(1, 16))
    assert use(line, "04-30", "05-01") == [Decimal("0.29"), Decimal("0.41")]
    assert surcharges_of(open_case_of(line)) == paid(line) == Decimal("1.92")
    assert not list(find_differences())


def test_a_case_keeps_its_evidence_when_records_come_late():
    line = warned()
    use(line, "02-01", country="PL", seconds=9000)
    found = open_case_of(line).steps.get().evidence.indicators
    assert (found.window, found.eu_days) == ((day("01-01"), day("04-30")), 6)
    assert (found.home.seconds, found.eu.seconds) == (0, 360)


@pytest.mark.parametrize(("tariff", "total"), [("go", "0.60"), ("giga", "2.40")])
def test_upholding_refunds_once_and_later_records_of_the_period_pay_nothing(tariff, total):
    line = surcharged(tariff)
    case, before = open_case_of(line), balance_of(line)
    refunds = [uphold_case(case=case, key=key, now=noon("05-21")) for key in "aab"]
    assert refunds == [Decimal(total), 0, 0]
    assert balance_of(line) == before + Decimal(total)
    use(line, "05-17")
    assert (stage_of(line), paid(line), surcharges_of(case)) == ("clear", 0, 0)


def test_upholding_a_closed_case_leaves_a_later_one_alone():
    line = surcharged()
    first = open_case_of(line)
    use(line, "05-21", country="PL", seconds=3600)
    night("05-22")
    use(line, "06-20", seconds=7200)
    night("06-21")
    night("07-06")
    assert uphold_case(case=first, key="a", now=noon("07-06")) == Decimal("0.60")
    assert use(line, "07-07") == [DEARER]


def test_a_charge_that_was_already_returned_is_not_refunded_again():
    line = surcharged()
    entry = line.entries.filter(kind=Kind.USAGE).latest("pk")
    post(line, DEARER, Kind.REFUND, corrects_id=entry.pk)
    assert uphold_case(case=open_case_of(line), key="a", now=noon("05-21")) == Decimal("0.48")


def test_a_case_waits_for_the_last_complaint_that_holds_it():
    line = warned()
    case = open_case_of(line)
    assert hold_case(case=case, key="a", now=noon("05-15"))
    assert hold_case(case=case, key="b", now=noon("05-18"))
    release_case(case=case, key="a", now=noon("05-19"))
    assert night("05-25") == 0
    release_case(case=case, key="b", now=noon("05-25"))
    night("05-26")
    assert use(line, "05-25", "05-26") == [PLAIN, DEARER]


def test_a_letter_that_came_in_time_takes_back_surcharges_and_a_late_one_does_not():
    line = surcharged()
    case, now = open_case_of(line), noon("05-21")
    assert not hold_case(case=case, key="late", now=now, received_date=day("05-16"))
    assert hold_case(case=case, key="letter", now=now, received_date=day("05-15"))
    assert (stage_of(line), paid(line), told(line)[-1]) == ("warned", 0, "fair_use_stopped")
    release_case(case=case, key="letter", now=now)
    night("05-22")
    assert (stage_of(line), paid(line)) == ("surcharged", 0)


def test_a_line_that_leaves_the_policys_tariff_is_let_off(monkeypatch):
    line = surcharged()
    monkeypatch.setattr(deciding, "policy_on", lambda tariff, day: None)
    night("05-21")
    assert stage_of(line) == "clear"


def test_one_failing_case_does_not_hold_up_the_others(monkeypatch):
    broken, sound = warned(), warned()

    def surcharge(*, case, real=deciding.surcharge_case, **rest):
        if case.line == broken:
            raise RuntimeError("broken")
        return real(case=case, **rest)

    monkeypatch.setattr(deciding, "surcharge_case", surcharge)
    with pytest.raises(ExceptionGroup, match="1 checks failed"):
        night("05-16")
    assert (stage_of(broken), stage_of(sound)) == ("warned", "surcharged")
