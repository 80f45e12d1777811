from datetime import date
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.ledger.audit import find_differences
from accounts.packs.holdings import holdings_of
from accounts.packs.renewing import switch_renewal
from accounts.prepaid.topups import top_up
from accounts.prepaid.validity import status_of
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from tests.factories import at, make_line
from tests.packs.helpers import GB, MONTHLY, balance, buy, funded, notices, pass_time, use_data

pytestmark = pytest.mark.django_db


def fee_times(line, kind="pack_fee"):
    return list(line.entries.filter(kind=kind).order_by("pk").values_list("occurred_at", flat=True))


def test_renewals_carry_the_times_at_which_they_fell_due_however_late_the_job_runs():
    line = funded()
    buy(line, **MONTHLY)
    pass_time("2024-05-15 09:00")
    pass_time("2024-05-15 09:00")
    times = ["2024-03-01 12:00", "2024-03-31 12:00", "2024-04-30 12:00"]
    assert fee_times(line) == list(map(at, times))
    assert (balance(line), len(notices(line, "pack_renewed"))) == ("10.00", 2)
    assert list(find_differences()) == []


def test_usage_finds_the_renewed_pack_with_no_job_and_nothing_carries_over():
    line = funded()
    buy(line, **MONTHLY)
    use_data(line, 100, "2024-03-02 12:00")
    assert use_data(line, 1000, "2024-03-31 12:00").gross == 0
    [holding] = holdings_of(line, now=at("2024-03-31 12:00"))
    assert holding.stocks[0] == ("data", 30 * GB, 30 * GB - 1000)


def test_a_renewal_that_lacks_funds_is_announced_before_and_after_and_is_not_tried_again():
    line = funded("42.50")
    pack = buy(line, **MONTHLY)
    pass_time("2024-03-29 10:00")
    [reminder] = notices(line, "pack_renewal_ahead")
    assert (reminder.message.shortfall, reminder.expires_at) == (Decimal("17.50"), pack.ends_at)
    assert "17,50 zł" in reminder.message.text()
    top_up(line=line, amount=Decimal(50), key="late", source="online", now=at("2024-03-31 12:01"))
    pass_time("2024-06-01 12:00")
    [failure] = notices(line, "pack_renewal_failed")
    assert (failure.message.reason, failure.caused_at) == ("no_funds", pack.ends_at)
    assert (balance(line), line.packs.count()) == ("62.50", 1)


def test_a_renewal_that_extends_validity_saves_the_extension_fee_due_at_the_same_moment():
    line = funded(valid_until=date(2024, 3, 30))
    buy(line, "2024-03-01 00:00", **MONTHLY, validity_days=29)
    pass_time("2024-03-31 00:00")
    assert (fee_times(line, "extension_fee"), balance(line)) == ([], "40.00")
    assert status_of(line, now=at("2024-03-31 00:00")).valid_until == date(2024, 4, 29)


def test_a_renewal_at_the_midnight_that_ends_validity_is_paid_before_the_extension_fee():
    line = funded("61", valid_until=date(2024, 3, 30))
    buy(line, "2024-03-01 00:00", **MONTHLY)
    pass_time("2024-03-31 00:00")
    assert list(line.entries.order_by("pk").values_list("gross", flat=True)) == [61, -30, -30, -1]


def test_notices_say_what_when_and_how_much_in_polish_time():
    line = funded("60")
    buy(line, **MONTHLY)
    pass_time("2024-05-01 00:00")
    kinds = ("pack_bought", "pack_renewal_ahead", "pack_renewed", "pack_renewal_failed")
    assert [notices(line, kind)[0].message.text().split(". ")[0] for kind in kinds] == [
        "„Net” działa do 31 marca 2024, 12:00",
        "„Net” odnowi się 31 marca 2024, 12:00 za 30,00 zł.",
        "Odnowiliśmy „Net”",
        "Nie odnowiliśmy „Net”, bo na koncie było mniej niż 30,00 zł",
    ]


def test_a_cancelled_pack_runs_to_its_end_and_can_be_resumed_until_then():
    line, other = funded(), funded()
    packs = [buy(line, **MONTHLY), buy(other, **MONTHLY)]
    for pack in packs * 2:
        switch_renewal(pack=pack, renews=False, now=at("2024-03-05 12:00"))
    switch_renewal(pack=packs[1], renews=True, now=at("2024-03-06 12:00"))
    assert use_data(line, 100, "2024-03-31 11:59").gross == 0
    pass_time("2024-04-01 12:00")
    assert (balance(line), balance(other)) == ("70.00", "40.00")
    assert len(notices(line, "pack_renewal_switched")) == len(notices(line, "pack_end_ahead")) == 1
    with pytest.raises(Refused) as refused:
        switch_renewal(pack=packs[0], renews=True, now=at("2024-04-01 12:00"))
    assert refused.value.reason == "ended"


def test_cancelling_from_a_page_opened_before_a_renewal_stops_the_next_one():
    line = funded()
    switch_renewal(pack=buy(line, **MONTHLY), renews=False, now=at("2024-03-31 12:05"))
    pass_time("2024-06-01 12:00")
    assert balance(line) == "40.00"


def test_a_one_off_pack_cannot_be_made_to_renew():
    pack = buy(funded(), **MONTHLY | {"recurring": False})
    with pytest.raises(Refused) as refused:
        switch_renewal(pack=pack, renews=True, now=at("2024-03-05 12:00"))
    assert refused.value.reason == "not_recurring"


def test_a_pack_does_not_follow_a_line_to_another_tariff():
    line = make_line(tariff="t")
    buy(line, **MONTHLY)
    Line.objects.update(tariff_id="giga")
    pass_time("2024-04-01 12:00")
    assert notices(line, "pack_renewal_failed")[0].message.reason == "unavailable"
    assert balance(line) == "-30.00"


def test_a_renewal_cannot_be_resumed_on_another_tariff():
    pack = buy(funded(), **MONTHLY)
    switch_renewal(pack=pack, renews=False, now=at("2024-03-05 12:00"))
    Line.objects.update(tariff_id="giga")
    with pytest.raises(Refused) as refused:
        switch_renewal(pack=pack, renews=True, now=at("2024-03-06 12:00"))
    assert refused.value.reason == "unavailable"


def test_renewing_many_lines_takes_no_more_queries_than_renewing_one():
    def queries(lines, bought, until):
        for _ in range(lines):
            buy(funded("60"), bought, **MONTHLY, validity_days=30)
        with CaptureQueriesContext(connection) as captured:
            pass_time(until)
        return len(captured)

    one = queries(1, "2025-03-01 12:00", "2025-04-01 12:00")
    assert queries(8, "2024-03-01 12:00", "2024-04-01 12:00") == one
