"""Tiers, roaming packs, and the packs that the price lists print."""

from decimal import Decimal

import pytest

from accounts.charging.authorising import authorise
from accounts.packs.blocks import block_of, lift_block
from accounts.packs.catalogue import on_sale_for
from accounts.packs.holdings import holdings_of
from accounts.roaming.controls import change_controls
from accounts.subscribers.refusals import Refused
from tests.factories import NOW, at, make_line, make_record
from tests.packs.helpers import (
    GB,
    MONTHLY,
    balance,
    buy,
    buy_listed,
    funded,
    notices,
    pass_time,
    use_data,
)

pytestmark = pytest.mark.django_db

TIERED = {"fee": "5", "days": 30, "data_gb": 2, "tiers": [{"data_gb": 4, "fee": "10"}] * 2}
TIMED = {"timed": "5gb-7d", "fee": "79"}


def test_a_tier_is_paid_for_with_its_first_byte_and_only_once():
    line = funded(tariff="mix")
    buy(line, **TIERED)
    sizes = [2 * GB - 52, 100, 100]
    assert [use_data(line, kb, "2024-03-02 12:00").gross for kb in sizes] == [0, 10, 0]
    [holding] = holdings_of(line, now=NOW)
    assert (holding.stocks[0].size, len(holding.tiers_ahead)) == (6 * GB, 1)
    assert balance(line) == "85.00"


def test_each_tier_has_the_eu_limit_of_its_own_partial_fee():
    line = funded(tariff="mix")
    limits = line.tariff.terms_at(NOW).eu_data_limits
    five, ten = limits.limit_kb(Decimal(5), 2 * GB), limits.limit_kb(Decimal(10), 4 * GB)
    assert 0 < five < ten < 4 * GB
    assert [each.eu_data for each in buy(line, **TIERED).allowances] == [five, ten, ten]


def test_a_tiered_pack_with_no_data_of_its_own_costs_nothing_until_it_is_used():
    line = funded()
    buy(line, **TIERED | {"fee": "0", "data_gb": 0})
    assert balance(line) == "100.00"
    assert use_data(line, 100, "2024-03-02 12:00").gross == 10


def test_a_member_of_a_data_group_has_no_eu_limit_and_pays_the_overage_rate():
    line = funded()
    change_controls(line=line, now=at("2024-02-01 12:00"), group_member=True)
    buy(line, **MONTHLY)
    assert use_data(line, GB, "2024-03-02 12:00", "DE").gross == Decimal("10.43")


def test_a_roaming_pack_works_in_its_zones_only():
    line = funded()
    buy(line, fee="39", days=7, data_gb=1, zones="1B")
    paid = [use_data(line, 100, "2024-03-02 12:00", place).gross for place in ("CH", "US", "PL")]
    assert [bool(gross) for gross in paid] == [False, True, True]


def test_gigamobile_sells_its_eleven_packs_and_five_top_ups_at_their_printed_fees():
    line = make_line(tariff="giga")
    packs = [buy_listed(line, p.code, "2024-03-01 09:00") for p, _ in on_sale_for(line, now=NOW)]
    sold = [(pack.renews, pack.allowances[0].data / GB, str(pack.fee)) for pack in packs]
    monthly = [
        "0.00",
        "3.49",
        "3.99",
        "7.99",
        "9.99",
        "14.99",
        "19.99",
        "39.99",
        "49.99",
        "69.99",
        "99.99",
    ]
    sizes = [250 / 1024, 1, 2, 4, 5, 6, 10, 20, 30, 40, 60]
    top_ups = {1: "4.99", 2: "7.99", 5: "19.99", 10: "29.99", 30: "49.99"}
    assert sold[:11] == [(True, *row) for row in zip(sizes, monthly, strict=True)]
    assert sold[11:] == [(False, *row) for row in top_ups.items()]
    assert {pack.ends_at for pack in packs} == {at("2024-04-01 00:00")}


def test_a_monthly_pack_pays_its_share_of_the_first_month_and_then_renews_on_the_first():
    line = make_line(tariff="giga")
    first = buy_listed(line, "pack-10gb", "2024-04-21 15:00")
    buy_listed(line, "top-up-1gb", "2024-04-25 15:00")
    pass_time("2024-05-01 00:00")
    [renewed] = line.packs.running(at("2024-05-01 00:00"))
    assert (first.fee, renewed.fee) == (Decimal("6.66"), Decimal("19.99"))
    assert first.allowances[0].eu_data == renewed.allowances[0].eu_data
    assert renewed.allowances[0].eu_ends_at == at("2024-05-31 00:00")
    assert balance(line) == "-31.64"


@pytest.mark.parametrize(("timed", "gb", "day"), [("5gb-7d", 5, 12), ("10gb-14d", 10, 19)])
def test_the_tariff_sets_a_timed_packs_size_days_and_zones(timed, gb, day):
    [pack] = buy(make_line(tariff="t"), "2024-08-05 12:00", timed=timed, fee="79").allowances
    assert (pack.data, pack.zones) == (gb * GB, {"1B", "2"})
    assert pack.ends_at == at(f"2024-08-{day} 12:00")


@pytest.mark.parametrize(("tariff", "when"), [("t", "2025-01-01"), ("go", "2024-08-05")])
def test_a_timed_pack_is_sold_only_under_its_offer(tariff, when):
    with pytest.raises(Refused) as refused:
        buy(make_line(tariff=tariff), when, **TIMED)
    assert refused.value.reason == "unavailable"


def is_blocked(line, when):
    """As this app sees it, which must be as authorisation does."""
    record = make_record(line, "data", started_at=when, country="US", bytes_down=102400)
    refused = authorise(record, now=at(when)).refused == "roaming_data_blocked"
    assert refused == (block_of(line, now=at(when)) is not None)
    return refused


def test_a_spent_timed_pack_blocks_until_it_is_lifted_but_not_for_what_came_before():
    line = make_line(tariff="t")
    buy(line, "2024-08-05 12:00", **TIMED)
    assert not lift_block(line=line, now=at("2024-08-05 13:00"))
    use_data(line, 6 * GB, "2024-08-06 12:00", "US")
    assert is_blocked(line, "2024-08-06 13:00")
    assert lift_block(line=line, now=at("2024-08-07 12:00"))
    assert not lift_block(line=line, now=at("2024-08-07 12:01"))
    assert not is_blocked(line, "2024-08-07 12:01")
    assert use_data(line, 6000, "2024-08-07 11:00", "US").gross == 0
    assert use_data(line, 6000, "2024-08-07 13:00", "US").gross == 49


def test_the_block_gives_way_to_another_pack_and_ends_with_its_own():
    line = make_line(tariff="t")
    buy(line, "2024-08-05 12:00", **TIMED)
    use_data(line, 6 * GB, "2024-08-06 12:00", "CH")
    assert is_blocked(line, "2024-08-12 11:59")
    assert not is_blocked(line, "2024-08-12 12:00")
    buy(line, "2024-08-12 11:59", **TIMED)
    assert not is_blocked(line, "2024-08-12 11:59")


@pytest.mark.parametrize(
    ("kb", "before", "after"),
    [(GB, False, False), (5 * GB + 900, False, True), (7 * GB, True, True)],
)
def test_the_block_begins_when_the_rest_of_a_begun_gigabyte_lapses_and_is_announced_once(
    kb, before, after
):
    line = make_line(tariff="t")
    assert use_data(line, 10_000, "2024-08-20 12:00", "US").gross == 49
    buy(line, "2024-08-29 12:00", **TIMED)
    use_data(line, kb, "2024-08-30 12:00", "US")
    assert is_blocked(line, "2024-08-31 23:59") == before
    pass_time("2024-09-01 00:00")
    announced = [each.caused_at for each in notices(line, "roaming_data_blocked")]
    assert announced == [at("2024-08-30 12:00" if before else "2024-09-01 00:00")] * after
    assert is_blocked(line, "2024-09-01 00:01") == after
