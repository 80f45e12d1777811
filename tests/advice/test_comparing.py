from datetime import date, timedelta
from decimal import Decimal

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from accounts.advice.comparing import NotCompared, compare_offers
from accounts.advice.rehearsal import cost_of, rehearse
from accounts.advice.repricing import PricesOfDay, Repricer
from accounts.subscribers.tariffs import catalogue
from rating.allowances import Allowance
from rating.money import shown
from rating.prices import Text
from rating.state import LineState
from tests.advice.helpers import TODAY, call, data, stock_the_shop, use_daily
from tests.factories import at, charge, make_record
from tests.packs.helpers import buy_listed, funded
from tests.postpaid.helpers import giga, member_of

pytestmark = pytest.mark.django_db
MONTHS = "2024-03-10", "2024-06-09"


def compare(line, when=TODAY):
    return compare_offers(line=line, now=at(when))


def on_plan(comparison, plan_id, months):
    deals = {(each.deal.plan_id, each.deal.months): each for each in comparison.others}
    return deals[plan_id, months]


def test_a_talker_is_shown_a_contract_with_its_activation_and_the_best_without_one():
    stock_the_shop()
    line = funded("9000")
    use_daily(line, *MONTHS, call(30), data(20))
    comparison = compare(line)
    best, unbound = comparison.best, comparison.best_without_contract
    assert comparison.present.total == comparison.really_paid
    assert (best.deal.plan_id, best.binds_months) == ("komfort-5", 24)
    assert (best.total, best.commitment) == (Decimal("25.21"), 24 * 24 + 29)
    assert ([packs.product.code for packs in unbound.packs], unbound.extension_fees) == (
        ["all-in"],
        0,
    )
    assert unbound.total == Decimal("35.78")  # 35 zł for each 30 days of 92
    assert on_plan(comparison, "family-5", 24).deal.monthly == 96


def test_tariffs_that_borrow_prices_are_left_out_but_not_one_that_borrows_terms():
    line = funded(tariff="heyah")
    use_daily(line, *MONTHS, call(1))
    comparison = compare(line)
    assert {tariff.id for tariff in comparison.stand_ins} == {"mix", "heyah", "t"}
    assert {each.deal.tariff.id for each in comparison.others} == {"go", "giga"}


def test_a_light_user_is_told_to_stay_and_pays_for_validity():
    stock_the_shop()
    line = funded()
    for day in MONTHS:
        use_daily(line, day, day, call(1))
    comparison = compare(line)
    assert comparison.best is None
    assert Decimal("2.70") < comparison.present.extension_fees < 3


def test_messages_that_the_premium_limit_waived_are_left_out():
    line = funded("500")
    charged = charge(line, "sms", number="92512", count=3, started_at=f"{MONTHS[0]} 12:00").charge
    assert charged.waiver.allowed == 1
    assert compare(line).present.usage == shown(charged.gross / 3)


def test_units_free_of_surcharges_count_in_a_pack_that_gives_none_of_that_service():
    tariff = PricesOfDay(catalogue()["heyah"], date(2024, 7, 1))
    records = [make_record("600000000", "sms", started_at=START, country="DE", count=100)]
    period = {"starts_at": START, "ends_at": START + timedelta(days=1)}
    given = [Allowance(id="p", name=Text("", ""), free_units={"sms": 100}, **period)]
    one_by_one = cost_of(rehearse(records, tariff, LineState(allowances=given)))
    repricer = Repricer(tariff, records)
    assert repricer.cost_with(given) == one_by_one < repricer.cost_with([])


def test_a_pack_that_is_not_used_is_worth_dropping():
    stock_the_shop()
    line = funded("500")
    buy_listed(line, "all-in", "2024-03-10 08:00")
    for day in MONTHS:
        use_daily(line, day, day, call(1))
    comparison = compare(line)
    assert [packs.product.code for packs in comparison.present.packs] == ["all-in"]
    assert (comparison.best.deal.tariff.id, comparison.best.packs) == ("go", ())


def test_old_usage_gets_todays_prices():
    line = funded("900", opened_at=at("2023-06-01 12:00"))
    use_daily(line, "2023-09-11", "2023-10-10", ("data", {"bytes_down": 25 * 2**20}))
    comparison = compare(line, "2023-10-11 09:00")
    assert comparison.months == 1
    assert (comparison.really_paid, comparison.present.usage) == (30 * 8, 30 * Decimal("7.5"))


def test_usage_that_another_tariff_cannot_price_keeps_its_present_price():
    line = giga()
    use_daily(line, *MONTHS, call(1))
    paid = charge(line, "video", country="US", started_at="2024-06-09 15:00").charge.gross
    prepaid = next(each for each in compare(line).others if each.deal.tariff.id == "go")
    assert (prepaid.unpriced, prepaid.unpriced_cost) == (1, round(paid / 3, 2))


def test_usage_that_the_cap_stopped_is_not_priced():
    line = funded("900")
    use_daily(line, *MONTHS, call(1))
    charge(line, "data", country="US", bytes_down=2**30, started_at="2024-06-09 15:00")
    comparison = compare(line)
    assert comparison.present.usage == comparison.really_paid


def test_a_shared_plan_is_compared_as_a_whole_by_its_holder():
    holder = giga("duet-50")
    member = member_of(holder)
    use_daily(holder, *MONTHS, call(30), data(20))
    use_daily(member, *MONTHS, call(30), data(290))
    comparison = compare(holder)
    best = comparison.best
    assert (comparison.numbers, comparison.too_small) == (2, 4)
    assert comparison.bound_until == date(2026, 2, 28)
    assert (best.deal.plan_id, best.total, best.binds_months) == ("duet-10", 55, 0)
    assert compare(member) == NotCompared(holder=holder)


def test_less_than_a_month_of_usage_is_not_compared():
    line = funded()
    assert compare(line) == NotCompared()
    use_daily(line, "2024-06-01", "2024-06-09", call(1))
    assert compare(line) == NotCompared(ready_date=date(2024, 7, 1))


START = at("2024-03-01 00:00")
uses = st.tuples(
    st.integers(0, 96),
    st.sampled_from(["data", "data", "data", "voice", "sms"]),
    st.sampled_from(["PL", "PL", "DE", "US"]),
    st.integers(1, 3000),
    st.sampled_from(["", "a"]),
)
allowances = st.fixed_dictionaries(
    {
        "starts_at": st.sampled_from([START, START + timedelta(hours=30)]),
        "data": st.sampled_from([0, 500, 4000, 10**6]),
        "eu_data": st.sampled_from([None, 0, 300]),
        "voice": st.sampled_from([0, 600]),
        "opening_fee": st.sampled_from([Decimal(0), Decimal(3)]),
    }
)


@settings(max_examples=40, derandomize=True, deadline=None)
@example(
    "go",
    [(0, "data", "PL", 1, "a"), (1, "data", "US", 1, ""), (2, "data", "PL", 1, "a")]
    + [(3, "data", "PL", 1, "")] * 5,
    [[{"starts_at": START, "data": 500}]],
).via("a session that goes on after a stay in another zone")
@given(
    st.sampled_from(["go", "giga", "heyah", "t"]),
    st.lists(uses, min_size=10, max_size=40),
    st.lists(st.lists(allowances, max_size=2), min_size=1, max_size=3),
)
def test_the_short_cuts_give_what_rating_each_record_gives(tariff_id, used, sets):
    tariff = PricesOfDay(catalogue()[tariff_id], date(2024, 7, 1))
    records = [
        make_record(
            "600000000",
            service,
            started_at=START + timedelta(hours=hour),
            country=country,
            **{
                "data": {"bytes_down": size * 999, "session": session},
                "voice": {"seconds": size},
                "sms": {},
            }[service],
        )
        for hour, service, country, size, session in sorted(used)
    ]
    repricer = Repricer(tariff, records)
    for some in sets:
        given = [
            Allowance(id=f"p{n}", name=Text("", ""), ends_at=START + timedelta(days=3), **fields)
            for n, fields in enumerate(some)
        ]
        one_by_one = cost_of(rehearse(records, tariff, LineState(allowances=given)))
        assert abs(repricer.cost_with(given) - one_by_one) < Decimal("0.000001")
