from datetime import date
from decimal import Decimal

import pytest

from accounts.ledger.balances import balance_of
from accounts.prepaid.batches import issue_batch, withdraw_batch
from accounts.prepaid.codes import grouped
from accounts.prepaid.models import Voucher, VoucherBatch
from accounts.prepaid.vouchers import redeem_voucher
from accounts.subscribers.refusals import Refused
from portal.vouchers import count_guess, try_voucher
from tests.factories import at
from tests.prepaid.helpers import OPENED, new_line, vouchers

pytestmark = pytest.mark.django_db


def refusal_of(line, code, when=OPENED, use=redeem_voucher):
    with pytest.raises(Refused) as refusal:
        use(line=line, code=code, now=at(when))
    return refusal.value.reason


def test_codes_have_14_digits_and_are_not_stored():
    codes = vouchers(size=200)
    stored = str(list(Voucher.objects.values()))
    assert len(set(codes)) == 200
    assert all(len(code) == 14 and code.isdigit() and code not in stored for code in codes)


def test_a_voucher_typed_with_spaces_works_once():
    line, [code] = new_line(), vouchers()
    done = redeem_voucher(line=line, code=f" {grouped(code)}\N{NO-BREAK SPACE}", now=at(OPENED))
    assert (done.amount, done.valid_until) == (25, date(2024, 2, 10))
    assert refusal_of(line, code) == refusal_of(new_line(), code) == "used_voucher"
    assert balance_of(line) == 25


@pytest.mark.parametrize("code", ["", "1" * 13, "1" * 15, "1234567890123x", "١" * 14])
def test_a_malformed_code_is_told_apart_from_an_unknown_one(code):
    assert refusal_of(new_line(), code) == "bad_voucher"


def test_a_refused_top_up_leaves_the_voucher_unused():
    [code] = vouchers()
    assert refusal_of(new_line("2023-06-01 12:00"), code) == "expired"
    assert refusal_of(new_line(tariff="t"), code) == "not_prepaid"
    assert redeem_voucher(line=new_line(), code=code, now=at(OPENED)).amount == 25


def test_a_voucher_works_through_its_last_day_and_until_it_is_withdrawn():
    line, (first, second) = new_line(), vouchers(size=2, last_date=date(2024, 1, 11))
    redeem_voucher(line=line, code=first, now=at("2024-01-11 23:59"))
    assert refusal_of(line, second, "2024-01-12 00:00") == "old_voucher"
    withdraw_batch(batch=VoucherBatch.objects.get(), by="ola", now=at(OPENED))
    assert refusal_of(line, second) == "withdrawn_voucher"


def test_codes_depend_on_the_secret_key_and_survive_its_rotation(settings):
    line, [code] = new_line(), vouchers()
    old, settings.SECRET_KEY = str(settings.SECRET_KEY), "another key"
    assert refusal_of(line, code) == "unknown_voucher"
    settings.SECRET_KEY_FALLBACKS = [old]
    assert redeem_voucher(line=line, code=code, now=at(OPENED)).amount == 25


def test_a_code_that_is_taken_is_drawn_again():
    [taken] = vouchers()
    draws = iter([taken, "1" * 14, "1" * 14, "2" * 14])
    assert vouchers(size=2, draw=draws.__next__) == ["1" * 14, "2" * 14]


@pytest.mark.parametrize(
    ("wrong", "reason"),
    [
        ({"amount": Decimal(4)}, "bad_amount"),
        ({"size": 0}, "bad_size"),
        ({"last_date": date(2024, 1, 9)}, "bad_date"),
        ({"key": "first"}, "already_issued"),
    ],
)
def test_a_wrong_batch_is_not_issued(wrong, reason):
    right = {"amount": Decimal(5), "size": 1, "by": "ola", "now": at(OPENED)}
    issue_batch(**right, key="first")
    with pytest.raises(Refused) as refusal:
        issue_batch(**right | {"key": "second"} | wrong)
    assert (refusal.value.reason, Voucher.objects.count()) == (reason, 1)


def test_after_too_many_guesses_even_the_right_code_waits_an_hour():
    line, [code] = new_line(), vouchers()
    assert {refusal_of(line, "1" * 14, use=try_voucher) for _ in range(12)} == {"unknown_voucher"}
    assert refusal_of(line, code, use=try_voucher) == "throttled"
    assert try_voucher(line=line, code=code, now=at("2024-01-10 13:00")).amount == 25


def test_strangers_cannot_use_up_a_lines_own_tries():
    line, [code] = new_line(), vouchers()
    for _ in range(12):
        count_guess(number=line.number, public=True, now=at(OPENED))
    assert try_voucher(line=line, code=code, now=at(OPENED)).amount == 25


def test_one_address_cannot_spread_its_guesses_over_numbers():
    for number in range(30):
        count_guess(number=str(number), address="192.0.2.1", public=True, now=at(OPENED))
    with pytest.raises(Refused):
        count_guess(number="30", address="192.0.2.1", public=True, now=at(OPENED))
