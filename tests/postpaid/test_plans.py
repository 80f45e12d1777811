from datetime import date
from decimal import Decimal

import pytest

from accounts.agenda.catching_up import run_agenda, settle
from accounts.notices.models import Notice
from accounts.postpaid.allowances import load_allowances
from accounts.postpaid.changing import cancel_change, change_plan
from accounts.postpaid.members import add_member, remove_member
from accounts.postpaid.months import last_day_of_term
from accounts.postpaid.spending import unbilled
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from accounts.subscribers.tariffs import catalogue
from tests.factories import at, make_line
from tests.postpaid.helpers import GB, allowance, fees, giga, member_of

pytestmark = pytest.mark.django_db

MID_MARCH = at("2024-03-15 12:00")


def refusal(action, **arguments):
    with pytest.raises(Refused) as refused:
        action(**{"now": MID_MARCH} | arguments)
    return refused.value.reason


def test_every_plan_on_every_contract_costs_its_activation_and_its_month():
    plans = catalogue()["giga"].terms_at(MID_MARCH).plans.offers
    assert len(plans) == 16
    for plan_id, plan in plans.items():
        for months in (0, 12, 24):
            line = giga(plan_id, months)
            assert fees(line) == [str(plan.activation), str(plan.monthly[months])]
            assert allowance(line, "2024-03-02").data == plan.data


def test_a_first_part_month_pays_its_share_and_gets_the_whole_allowance():
    line = giga("komfort-5", 12, "2024-04-16 12:00")
    assert unbilled(line, now=at("2024-04-16 12:00")) == Decimal("46.00")
    assert allowance(line, "2024-04-16 12:00").data == 5 * GB
    assert allowance(line, "2024-04-15 23:59") is None
    assert unbilled(line, now=at("2024-05-01 00:00")) == Decimal("34.00")


def test_fees_carry_their_own_dates_however_late_the_job_runs():
    line = giga()
    for _ in range(2):
        run_agenda(now=at("2024-05-20"), lines=Line.objects.all())
    dates = line.entries.order_by("pk").values_list("occurred_at", flat=True)
    assert list(dates)[2:] == [at("2024-04-01"), at("2024-05-01")]
    assert fees(line) == ["29.00"] * 4


def test_the_eu_limit_comes_from_the_fee_per_number_and_lapses_after_thirty_days():
    single, holder = giga(), giga("family-10")
    for line in (single, holder, member_of(holder)):
        march = allowance(line, "2024-03-30")
        assert (march.data, march.eu_limit_at(at("2024-03-30 23:59"))) == (10 * GB, 5830083)
        assert march.eu_limit_at(at("2024-03-31")) == 0
    assert allowance(single, "2024-04-30").eu_limit_at(at("2024-04-30 23:59")) == 5830083
    late = giga(opened="2024-03-02 09:00")
    assert allowance(late, "2024-03-31").eu_limit_at(at("2024-03-31 23:59")) == 5830083


def test_allowances_of_many_lines_and_months_take_one_query(django_assert_num_queries):
    lines = [giga(), giga("duet-5"), giga("", None), make_line()]
    span = dict.fromkeys((line.id for line in lines), (at("2024-02-10"), at("2024-05-01")))
    with django_assert_num_queries(1):
        found = load_allowances(span)
    assert found.keys() == {lines[0].id, lines[1].id}
    assert [each.id for each in found[lines[0].id]] == [f"plan-2024-0{n}" for n in (3, 4, 5)]


@pytest.mark.parametrize(
    ("start", "last"),
    [("2024-03-01", "2025-02-28"), ("2024-02-29", "2025-02-28"), ("2023-12-16", "2024-12-15")],
)
def test_a_term_ends_the_day_before_its_anniversary(start, last):
    assert str(last_day_of_term(date.fromisoformat(start), 12)) == last


def test_a_contracts_end_is_announced_and_the_price_stays():
    line = giga(months=12)
    settle(line, now=at("2025-04-02"))
    notice = Notice.objects.get(kind="contract_ending")
    assert (notice.caused_at, notice.parameters["day"]) == (at("2025-01-29 10:00"), "2025-02-28")
    assert fees(line)[-3:] == ["39.00"] * 3


def test_a_change_of_plan_starts_next_month_and_late_usage_finds_the_old_plan():
    line = giga()
    change_plan(line=line, plan_id="komfort-50", months=None, now=MID_MARCH)
    new = change_plan(line=line, plan_id="komfort-25", months=None, now=MID_MARCH)
    settle(line, now=at("2024-04-10"))
    assert fees(line) == ["29.00", "29.00", "39.00"]
    assert (new.months, new.term_last_date) == (24, date(2026, 2, 28))
    assert [allowance(line, day).data // GB for day in ("2024-03-31", "2024-04-01")] == [10, 25]


def test_a_change_can_be_called_off_until_it_starts():
    line = giga()
    change_plan(line=line, plan_id="komfort-50", months=24, now=MID_MARCH)
    assert cancel_change(line=line, now=MID_MARCH)
    assert not cancel_change(line=line, now=MID_MARCH)
    assert unbilled(line, now=at("2024-04-01")) == Decimal("29.00")


def test_a_change_that_was_replaced_brings_no_word_of_a_term_long_over():
    line = giga(months=12)
    line.subscriptions.update(term_last_date=date(2024, 1, 9))
    change_plan(line=line, plan_id="komfort-50", months=12, now=MID_MARCH)
    change_plan(line=line, plan_id="komfort-25", months=None, now=MID_MARCH)
    settle(line, now=at("2025-04-02"))
    assert not Notice.objects.filter(kind="contract_ending").exists()


def test_a_line_on_the_base_rates_can_take_a_plan():
    line = giga("", None)
    change_plan(line=line, plan_id="komfort-5", months=12, now=MID_MARCH)
    settle(line, now=at("2024-05-01"))
    assert fees(line) == ["34.00", "34.00"]


def test_a_change_that_cannot_be_is_refused_with_its_cause():
    holder = giga("duet-10")
    member = member_of(holder)
    for line, plan_id, months, reason in [
        (holder, "duet-10", None, "no_change"),
        (holder, "duet-25", 12, "term_running"),
        (holder, "duet-25", 0, "term_running"),
        (holder, "komfort-5", None, "too_many_numbers"),
        (holder, "gold", None, "bad_plan"),
        (member, "duet-25", None, "not_holder"),
        (make_line(tariff="t"), "duet-25", 0, "bad_plan"),
    ]:
        assert refusal(change_plan, line=line, plan_id=plan_id, months=months) == reason


def test_members_pay_no_fee_and_follow_the_holders_plan():
    holder = giga("duet-10")
    member = member_of(holder)
    change_plan(line=holder, plan_id="duet-50", months=None, now=MID_MARCH)
    run_agenda(now=at("2024-04-02"), lines=Line.objects.all())
    assert (fees(holder), fees(member)) == (["49.00", "55.00", "99.00"], [])
    assert allowance(member, "2024-04-01").data == 50 * GB


def test_a_member_joins_today_and_leaves_with_the_month():
    holder, line = giga("duet-10"), giga("", None)
    add_member(holder=holder, line=line, now=MID_MARCH)
    remove_member(holder=holder, line=line, now=MID_MARCH)
    days = ("2024-03-14", "2024-03-15", "2024-03-31 23:59", "2024-04-01")
    assert [bool(allowance(line, day)) for day in days] == [False, True, True, False]
    assert refusal(remove_member, holder=holder, line=line) == "not_member"
    assert refusal(add_member, holder=holder, line=giga("", None)) == "plan_full"
    assert Notice.objects.filter(kind__in=["member_joined", "member_left"]).count() == 4


def test_a_line_with_its_own_plan_joins_when_its_paid_month_ends():
    holder, line = giga("duet-50"), giga("komfort-5", 0)
    assert refusal(add_member, holder=holder, line=giga()) == "term_running"
    assert refusal(add_member, holder=holder, line=holder) == "has_account"
    assert refusal(add_member, holder=holder, line=make_line()) == "other_tariff"
    add_member(holder=holder, line=line, now=MID_MARCH)
    settle(line, now=at("2024-06-01"))
    assert fees(line) == ["29.00", "44.00"]
    assert [allowance(line, day).data // GB for day in ("2024-03-31", "2024-04-01")] == [5, 50]


def test_a_smaller_plan_to_come_leaves_no_room_for_a_new_member():
    holder = giga("duet-10")
    change_plan(line=holder, plan_id="komfort-5", months=None, now=MID_MARCH)
    assert refusal(add_member, holder=holder, line=giga("", None)) == "plan_full"
