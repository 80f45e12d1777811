from datetime import date
from decimal import Decimal

import pytest
from django.core.management import call_command
from msgspec.structs import replace

from accounts.agenda.catching_up import run_agenda
from accounts.charging.models import DataSession, Usage
from accounts.charging.rerating.findings import Selection
from accounts.charging.rerating.running import rerate
from accounts.charging.results import Charged, Duplicate
from accounts.charging.usage import charge_records
from accounts.complaints.deadlines import last_day_to_dispute
from accounts.fair_use.cases import open_case_of, uphold_case
from accounts.ledger.audit import find_differences
from accounts.ledger.balances import balance_of
from accounts.ledger.models import Counter, Entry
from accounts.retention import dropping
from accounts.retention.dropping import first_day_kept, sweep
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.tasks.schedule import run_job
from tests.complaints.helpers import answer, complain
from tests.factories import at, charge, make_record
from tests.fair_use.helpers import night, paid, surcharged, use
from tests.live.helpers import Live
from tests.postpaid.helpers import giga, issue
from tests.services.helpers import fees_of, made, order, prepaid

pytestmark = pytest.mark.django_db

LATER = at("2025-07-01 00:00")


@pytest.fixture(autouse=True)
def _twelve_months(db, settings):
    settings.GROSZ_RETENTION_MONTHS = 12
    yield
    assert list(find_differences()) == []


def drop(now=LATER):
    return sum(sweep(now=now, again=True))


def ledger():
    return list(Entry.objects.order_by("pk").values()), set(Counter.objects.values_list())


def test_a_polish_month_goes_whole_once_none_of_it_can_be_disputed():
    line = prepaid()
    charge(line, started_at="2024-03-31 23:59:59")
    kept = charge(line, started_at="2024-04-01 00:00")
    assert last_day_to_dispute(date(2024, 3, 31)) == date(2025, 3, 31)
    assert drop(at("2025-03-31 23:59:59")) == 0
    assert drop(at("2025-04-01 00:00")) == 1
    assert Usage.objects.get() == kept


def test_the_ledger_stays_and_an_old_record_is_not_charged_again():
    line = prepaid()
    records = [
        make_record(line),
        make_record(line, number="703512345"),
        make_record(line, "data", bytes_down=1000, session="s"),
    ]
    charge_records(records, now=records[0].started_at)
    before = ledger(), balance_of(line)
    assert drop() == 3
    assert not DataSession.objects.exists()
    *again, altered = charge_records([*records, replace(records[0], seconds=1)], now=LATER)
    assert (again, altered.cause) == ([Duplicate()] * 3, "conflict")
    assert (ledger(), balance_of(line)) == before
    assert not Usage.objects.exists()


def test_a_sweep_goes_on_where_it_stopped_and_the_next_takes_what_came_late(monkeypatch):
    monkeypatch.setattr(dropping, "_RECORDS_AT_ONCE", 2)
    line = prepaid()
    for day in ("2024-03-01", "2024-09-01", "2024-03-02", "2024-03-03", "2024-03-04"):
        charge(line, started_at=day)
    assert next(sweep(now=LATER)) == 1
    assert list(sweep(now=LATER)) == [2, 1, 0, 0]
    charge(line, started_at="2024-03-05")
    assert list(sweep(now=LATER)) == []
    assert sum(sweep(now=at("2025-08-01"))) == 1


def test_an_open_complaint_keeps_its_lines_usage():
    line, other = prepaid(), prepaid()
    charge(other, "data", bytes_down=1, session="s")
    complaint = complain(line, entry=charge(line, "data", bytes_down=1, session="s").entry)
    assert drop() == 1
    assert Usage.objects.get().entry.line == DataSession.objects.get().line == line
    answer(complaint, upheld=False)
    assert drop() == 1


def test_an_open_case_keeps_usage_since_its_warning():
    surcharged()
    assert drop() == 6
    assert Usage.objects.earliest("pk").entry.occurred_at == at("2024-05-01 12:00")


def test_a_closed_case_is_still_refunded_when_upheld():
    line = surcharged()
    case = open_case_of(line)
    use(line, "05-21", "07-15", country="PL")
    night("07-16")
    surcharges = paid(line)
    assert surcharges > 0
    assert open_case_of(line) is None
    drop(at("2025-08-01"))
    assert not Usage.objects.exists()
    assert uphold_case(case=case, key="k", now=at("2025-08-02")) == surcharges


def test_postpaid_usage_waits_for_its_invoice_however_late_it_came():
    line = giga()
    charge(line, country="US")
    assert drop() == 0
    issue("2024-04-02")
    late = charge(line, country="US")
    assert drop() == 1
    assert Usage.objects.get() == late
    [invoice] = issue("2024-05-02")
    assert "voice" in [each.item.service for each in invoice.positions]
    assert drop() == 1


def test_the_first_part_of_a_live_call_waits_for_the_whole():
    call = Live(prepaid())
    call.update(60, 60)
    run_agenda(now=call.at(3600), lines=Line.objects.all())
    assert (Usage.objects.count(), drop()) == (1, 0)
    [result] = charge_records([replace(call.record, seconds=600)], now=LATER)
    assert isinstance(result, Charged)
    assert drop() == 2


def test_a_statement_under_way_is_finished_and_a_new_one_is_refused_with_no_fee():
    line = prepaid()
    charge(line)
    statement = order(line, "service_list")
    assert drop() == 0
    assert made(statement).is_ready
    assert drop() == 1
    fees = fees_of(line)
    with pytest.raises(Refused, check=lambda refusal: refusal.reason == "details_dropped"):
        order(line, now=LATER)
    assert fees_of(line) == fees


def test_rerate_leaves_dropped_records_and_sessions_that_lost_a_part():
    line = prepaid()
    charge(line, "data", bytes_down=1000, session="s", started_at="2024-03-12 10:00")
    drop()
    charge(line, "data", bytes_down=1000, session="s", started_at="2024-03-12 11:00")
    charge(line, "data", bytes_down=1000, session="t", started_at="2024-03-20 11:00")
    charge(line)
    march = Selection(first_date=date(2024, 3, 1), end_date=date(2024, 4, 1))
    [found] = rerate(march, post=True, clock=lambda: LATER)
    assert (found.records, found.without_details, found.differences) == (2, 2, [])


def test_rerate_finds_no_difference_in_a_session_that_ran_on_from_a_dropped_month():
    line = prepaid()
    part = {"bytes_down": 2000, "session": "s", "seconds": 120}
    charge(line, "data", started_at="2024-06-30 23:59", **part)
    assert charge(line, "data", started_at="2024-07-01 00:01", **part).entry.gross == Decimal(0)
    assert drop() == 1
    july = Selection(first_date=date(2024, 7, 1), end_date=date(2024, 8, 1))
    [found] = rerate(july, post=False, clock=lambda: LATER)
    assert (found.without_details, found.differences) == (1, [])


def test_the_job_and_the_command_drop_by_the_clock(capsys):
    line = prepaid()
    charge(line)
    assert [run_job("retention"), run_job("retention")] == [1, 0]
    charge(line)
    call_command("drop_old_usage")
    assert capsys.readouterr().out.startswith("Dropped the details of 1 record from before 20")


def test_a_longer_retention_keeps_more(settings):
    settings.GROSZ_RETENTION_MONTHS = 18
    assert first_day_kept(at("2025-08-31 12:00")) == date(2024, 2, 1)
