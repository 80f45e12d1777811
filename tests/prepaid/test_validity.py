from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.agenda.catching_up import run_agenda, settled
from accounts.agenda.models import Event
from accounts.ledger.balances import balance_of
from accounts.notices.models import Notice
from accounts.prepaid.validity import extend_validity
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from rating.home import start_of
from tests.factories import at
from tests.prepaid.helpers import OPENED, fees, new_line, notices, pay, post, run_until, status

pytestmark = pytest.mark.django_db


def test_each_band_gives_its_days_and_periods_never_add_up():
    line = new_line()
    ends = [str(pay(line, amount).valid_until) for amount in (5, 9, 19, 20, 25, 99, 100, 5)]
    assert ends == [
        *("2024-01-15", "2024-01-15", "2024-01-20", "2024-01-30"),
        *("2024-02-10", "2024-04-19", "2024-06-08", "2024-06-08"),
    ]
    assert status(line, OPENED) == ("active", "2024-06-08", "2024-07-09")
    assert balance_of(line) == 282


def test_the_bands_are_those_of_the_polish_day_of_the_top_up():
    before, after = new_line("2023-10-10 12:00"), new_line("2023-10-10 12:00")
    assert pay(before, 5, "2023-10-10 23:59").valid_until == date(2023, 11, 10)
    assert pay(after, 5, "2023-10-11 00:00").valid_until == date(2023, 10, 16)


@pytest.mark.parametrize("amount", ["4", "501", "25.50", "0", "-25", "NaN", "Infinity", "1E+30"])
def test_a_wrong_amount_says_what_is_allowed_and_changes_nothing(amount):
    line = new_line()
    with pytest.raises(Refused, match=r"5 .. 500") as refusal:
        pay(line, amount)
    assert refusal.value.reason == "bad_amount"
    assert not line.entries.exists()
    assert status(line, OPENED)[0] == "passive"


def test_a_postpaid_line_takes_no_top_up():
    with pytest.raises(Refused) as refusal:
        pay(new_line(tariff="t"), 25)
    assert refusal.value.reason == "not_prepaid"


def test_a_key_credits_once_even_after_expiry_and_cannot_be_reused():
    line = new_line()
    first, again = pay(line, 5, key="k"), pay(line, 5, "2026-01-01 12:00", key="k")
    assert (first.is_new, again.is_new, again.reference) == (True, False, first.reference)
    assert line.entries.filter(kind="top_up").count() == 1
    for other_line, amount in (line, 6), (new_line(), 5):
        with pytest.raises(Refused) as refusal:
            pay(other_line, amount, key="k")
        assert refusal.value.reason == "key_reused"


def test_the_fee_runs_the_balance_down_and_every_change_is_announced_beforehand():
    line = new_line()
    pay(line, 5)
    assert status(line, "2024-01-15 23:59") == ("active", "2024-01-15", "2024-02-15")
    assert status(line, "2024-01-16 00:00") == ("active", "2024-02-14", "2024-03-16")
    assert status(line, "2024-03-16 00:00") == ("passive", "2024-03-15", "2024-04-15")
    assert status(line, "2024-04-15 23:59")[0] == "passive"
    with pytest.raises(Refused) as refusal:
        pay(line, 50, "2024-04-16 00:00")
    assert refusal.value.reason == "expired"
    run_until("2025-01-01 12:00")
    assert fees(line) == [("2024-01-16 00:00", 3), ("2024-02-15 00:00", 2)]
    assert notices(line) == [
        (OPENED, "topped_up"),
        ("2024-01-13 10:00", "extension_fee_ahead"),
        ("2024-01-16 00:00", "extension_fee_taken"),
        ("2024-02-12 10:00", "extension_fee_ahead"),
        ("2024-02-15 00:00", "extension_fee_taken"),
        ("2024-03-13 10:00", "passive_period_ahead"),
        ("2024-03-16 10:00", "passive_period_began"),
        ("2024-04-09 10:00", "expiry_ahead"),
        ("2024-04-15 10:00", "expiry_ahead"),
        ("2024-04-16 10:00", "account_expired"),
    ]
    assert not Event.objects.filter(line=line).exists()


def test_the_fee_carries_vat():
    line = new_line()
    pay(line, 10)
    run_until("2024-01-21 00:00")
    fee = line.entries.get(kind="extension_fee")
    assert (fee.net, fee.vat_rate) == (Decimal("-2.43902439"), Decimal("0.23"))


@pytest.mark.parametrize(
    ("balance", "state", "left"), [("0.004", "passive", "0.004"), ("0.005", "active", "0")]
)
def test_only_a_balance_that_shows_above_zero_pays_the_fee(balance, state, left):
    line = new_line(balance=balance, valid_until=date(2024, 1, 20))
    assert status(line, "2024-01-21 12:00")[0] == state
    assert balance_of(line) == Decimal(left)


def test_a_debt_pays_no_fee_and_the_next_top_up_covers_it():
    line = new_line()
    pay(line, 5)
    post(line, "usage", "-12.10", "2024-01-10 12:01")
    assert status(line, "2024-01-16 12:00")[0] == "passive"
    done = pay(line, 25, "2024-02-01 12:00")
    assert (done.debt_covered, done.balance) == (Decimal("7.10"), Decimal("17.90"))
    assert status(line, "2024-02-01 12:00") == ("active", "2024-03-03", "2024-04-03")


def test_money_that_comes_during_the_passive_period_pays_no_fee():
    line = new_line(valid_until=date(2024, 1, 20))
    post(line, "refund", 10, "2024-01-21 05:00")
    assert status(line, "2024-03-01 12:00")[0] == "expired"
    assert balance_of(line) == 10


def test_a_top_up_first_takes_the_fee_that_a_stopped_scheduler_missed():
    line = new_line()
    pay(line, 10)
    assert pay(line, 5, "2024-01-25 12:00").balance == 12
    assert fees(line) == [("2024-01-21 00:00", 3)]


def test_a_top_up_in_time_saves_the_fee_and_its_warning():
    line = new_line()
    pay(line, 10)
    pay(line, 50, "2024-01-15 12:00")
    run_until("2024-02-01 12:00")
    assert [kind for _, kind in notices(line)] == ["topped_up", "topped_up"]


@pytest.mark.parametrize("gap", [7, 366])
def test_downtime_gives_the_same_ledger_and_notices_as_daily_runs(gap):
    daily, late = new_line(), new_line()
    for line in daily, late:
        pay(line, 25)
    for days in range(1, 367):
        now = start_of(date(2024, 1, 10) + timedelta(days=days)) + timedelta(minutes=5)
        awake = [daily.pk, late.pk] if days % gap == 0 or days == 366 else [daily.pk]
        run_agenda(now=now, lines=Line.objects.filter(pk__in=awake))
    assert fees(late) == fees(daily)
    assert [amount for _, amount in fees(late)] == [3] * 8 + [1]
    assert {moment[-5:] for moment, _ in fees(late)} == {"00:00"}
    assert notices(late) == notices(daily)


def test_a_warning_that_downtime_made_stale_is_not_worth_sending():
    line = new_line()
    pay(line, 10)
    run_until("2024-01-25 12:00")
    warning = Notice.objects.get(line=line, kind="extension_fee_ahead")
    assert warning.expires_at == at("2024-01-21 00:00")


def test_many_lines_take_no_more_queries_than_one():
    def queries(count, last_day):
        for _ in range(count):
            new_line(balance=10, valid_until=last_day)
        with CaptureQueriesContext(connection) as captured:
            run_until(f"{last_day + timedelta(days=1)} 12:00")
        return len(captured)

    assert queries(1, date(2024, 1, 15)) == queries(20, date(2024, 1, 20))


def test_a_line_never_topped_up_is_passive_for_31_days_and_pays_no_fee():
    line = new_line(balance=5)
    assert status(line, "2024-02-10 23:59") == ("passive", "None", "2024-02-10")
    assert status(line, "2024-02-11 12:00")[0] == "expired"
    assert balance_of(line) == 5
    assert [kind for _, kind in notices(line)] == [*["expiry_ahead"] * 2, "account_expired"]


def test_a_line_opened_before_its_tariff_waits_for_it():
    line = new_line("2020-01-01 12:00")
    with pytest.raises(Refused):
        pay(line, 25, "2020-01-02 12:00")
    assert status(line, "2023-05-15 12:00") == ("passive", "None", "2023-06-15")
    assert pay(line, 25, "2023-05-15 12:00").valid_until == date(2023, 6, 15)


def test_validity_that_ends_before_the_tariff_begins_pays_no_fee():
    line = new_line("2020-01-01 12:00", balance=10, valid_until=date(2020, 2, 1))
    assert status(line, "2024-01-01 12:00") == ("expired", "2020-02-01", "2020-03-03")
    assert balance_of(line) == 10


def test_a_line_valid_for_ever_can_be_opened_and_topped_up():
    line = new_line(valid_until=date.max)
    assert not pay(line, 500).extends
    assert status(line, "2030-01-01 12:00")[0] == "active"


def test_an_extension_never_shortens_validity_or_revives_an_account():
    line = new_line()

    def extend(days, when):
        with settled(line, now=at(when)) as locked:
            extend_validity(line=locked, days=days, at=at(when))
        return status(line, when)[:2]

    assert extend(30, OPENED) == ("active", "2024-02-09")
    assert extend(7, "2024-01-11 12:00") == ("active", "2024-02-09")
    assert extend(30, "2024-06-01 12:00") == ("expired", "2024-02-09")
