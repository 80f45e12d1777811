from datetime import date
from decimal import Decimal

import pytest

from accounts.ledger.balances import balance_of
from accounts.prepaid.refundable import last_day_to_ask
from accounts.prepaid.refunds import ask_for_refund, read_bank_account, refuse_refund, settle_refund
from accounts.subscribers.refusals import Refused
from tests.factories import at
from tests.prepaid.helpers import ACCOUNT, OPENED, new_line, notices, post

pytestmark = pytest.mark.django_db

EXPIRED = "2024-02-11 12:00"


def ask(line, when=EXPIRED):
    return ask_for_refund(line=line, holder="Jan Nowak", account=ACCOUNT, now=at(when))


def settle(request, amount):
    return settle_refund(request=request, amount=Decimal(amount), by="ola", now=at(EXPIRED))


def reason_of(act, *arguments):
    with pytest.raises(Refused) as refusal:
        act(*arguments)
    return refusal.value.reason


def test_a_refund_is_paid_once_and_shows_in_the_ledger():
    line = new_line(balance="17.50")
    request = ask(line)
    assert reason_of(ask, line) == "already_asked"
    paid = settle(request, "17.50")
    assert (paid.entry.kind, paid.entry.gross, balance_of(line)) == ("payout", -17.5, 0)
    assert reason_of(settle, request, "17.50") == "already_decided"
    assert reason_of(ask, line) == "nothing_left"
    assert [kind for _, kind in notices(line)][-2:] == ["refund_asked", "refund_paid"]


def test_it_can_be_asked_for_from_expiry_through_six_months():
    line = new_line(balance=10)
    assert reason_of(ask, line, "2024-02-10 23:59") == "not_expired"
    assert reason_of(ask, line, "2024-08-12 00:00") == "too_late"
    assert ask(line, "2024-08-11 23:59").amount == 10
    assert last_day_to_ask(date(2023, 8, 30)) == date(2024, 2, 29)


def test_only_money_that_was_paid_in_comes_back():
    line = new_line(balance=10)
    post(line, "adjustment", 50, OPENED)
    post(line, "usage", -20, OPENED)
    assert ask(line).amount == 10
    assert reason_of(ask, new_line(balance=-3)) == "nothing_left"


def test_late_usage_changes_what_may_be_paid_out():
    line = new_line(balance=10)
    request = ask(line)
    post(line, "usage", -4, EXPIRED)
    assert reason_of(settle, request, 10) == "amount_changed"
    assert settle(request, 6).amount == 6


def test_a_refused_request_moves_no_money_and_can_be_made_again():
    line = new_line(balance=10)
    first = ask(line)
    refuse_refund(request=first, reason="Not your account", by="ola", now=at(EXPIRED))
    assert reason_of(settle, first, 10) == "already_decided"
    assert ask(line).amount == balance_of(line) == 10


def test_a_bank_account_is_checked():
    assert read_bank_account(ACCOUNT) == read_bank_account(f"pl{ACCOUNT}")
    assert read_bank_account("DE89 3704 0044 0532 0130 00") == "DE89370400440532013000"
    for wrong in ("", ACCOUNT[:-1], ACCOUNT[:-1] + "5", "żółć", "XX00"):
        assert reason_of(read_bank_account, wrong) == "bad_account"
