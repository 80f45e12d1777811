"""Each rival runs on its own connection while the first has not yet committed."""

from decimal import Decimal
from functools import partial

import pytest

from accounts.ledger.audit import find_differences
from accounts.ledger.balances import balance_of
from accounts.prepaid.refunds import ask_for_refund, settle_refund
from accounts.prepaid.vouchers import redeem_voucher
from accounts.subscribers.refusals import Refused
from tests.accounts.test_races import race
from tests.factories import at
from tests.prepaid.helpers import ACCOUNT, OPENED, fees, new_line, pay, run_until, status, vouchers

pytestmark = pytest.mark.django_db(transaction=True)

FEE_DAY = "2024-01-21 00:01"


@pytest.fixture
def line():
    line = new_line()
    pay(line, 10)
    return line


@pytest.mark.parametrize("same_line", [True, False])
def test_one_voucher_twice_credits_once(line, same_line):
    other, [code] = line if same_line else new_line(), vouchers()
    redeem = partial(redeem_voucher, code=code, now=at(OPENED))
    with pytest.raises(Refused) as refusal:
        race(partial(redeem, line=line), partial(redeem, line=other))
    assert refusal.value.reason == "used_voucher"
    assert sum(map(balance_of, {line, other})) == 35


def test_one_top_up_twice_credits_once(line):
    again = partial(pay, line, 25, key="k")
    assert not race(again, again).is_new
    assert balance_of(line) == 35


@pytest.mark.parametrize("order", [list, reversed])
def test_a_top_up_against_the_fee_job_ends_the_same_whichever_is_first(line, order):
    race(*order([partial(pay, line, 50, FEE_DAY), partial(run_until, FEE_DAY)]))
    assert fees(line) == [("2024-01-21 00:00", 3)]
    assert (balance_of(line), status(line, FEE_DAY)[1]) == (57, "2024-04-30")
    assert not list(find_differences())


def test_a_top_up_just_before_midnight_stops_the_fee_job_that_waits_for_it(line):
    race(partial(pay, line, 50, "2024-01-20 23:59"), partial(run_until, FEE_DAY))
    assert (fees(line), balance_of(line)) == ([], 60)


def test_the_fee_job_on_two_machines_takes_one_fee(line):
    assert race(partial(run_until, FEE_DAY), partial(run_until, FEE_DAY)) == 0
    assert (balance_of(line), status(line, FEE_DAY)[1]) == (7, "2024-02-19")


def test_two_clerks_pay_one_refund_once():
    line, now = new_line(balance=10), at("2024-03-01 12:00")
    request = ask_for_refund(line=line, holder="Jan Nowak", account=ACCOUNT, now=now)
    settle = partial(settle_refund, request=request, amount=Decimal(10), by="ola", now=now)
    with pytest.raises(Refused):
        race(settle, settle)
    assert balance_of(line) == 0
