"""GO! section 4.1: every range of Table 14, at home, in zone 1A and beyond."""

from . import go_table_14
from .arithmetic import call, charged, mms, sms
from .phone import UNRATED
from .t_mobile import HEYAH, HOME_PRICES, MIX, beyond_1a, in_1a, on_each
from .world import numbers_to_call, short_codes


def premium_calls(*, roaming):
    for ranges, price, steps in go_table_14.CALLS:
        by_the_minute = roaming and ranges.startswith("*7")
        for number in numbers_to_call(ranges):
            yield number, call(price, "60/60" if by_the_minute else steps)


CALLS_AT_HOME = list(premium_calls(roaming=False))
CALLS_ABROAD = list(premium_calls(roaming=True))
SMS = [(code, sms(price)) for codes, price in go_table_14.SMS for code in short_codes(codes)]
MMS = [
    (code, mms(price, "per message"))
    for codes, price in go_table_14.MMS
    for code in short_codes(codes)
]


@on_each()
def test_premium_calls_at_home_cost_the_printed_price_in_the_printed_steps(phone):
    for number, premium in CALLS_AT_HOME:
        assert phone.calls(number) == charged(premium)


@on_each()
def test_premium_calls_in_1a_cost_the_same_but_star_7_bills_whole_minutes(phone):
    abroad = in_1a(phone)
    for number, premium in CALLS_ABROAD:
        assert abroad.calls(number) == charged(premium)


@on_each()
def test_premium_calls_beyond_1a_add_a_call_to_poland(phone):
    for abroad, legs in beyond_1a(phone):
        for number, premium in CALLS_ABROAD[::2]:
            assert abroad.calls(number) == charged(legs.call_to_poland, premium)


@on_each()
def test_premium_messages_at_home_cost_the_printed_price_whatever_their_size(phone):
    for code, premium in SMS:
        assert phone.sms(code) == charged(premium)
    for code, premium in MMS:
        assert phone.mms(code) == charged(premium)


@on_each()
def test_premium_messages_in_1a_cost_the_same_but_mix_table_2_adds_an_sms(phone):
    abroad, leg = in_1a(phone), sms("0,09" if phone in (MIX, HEYAH) else "0,00")
    for code, premium in SMS:
        assert abroad.sms(code) == charged(leg, premium)
    for code, premium in MMS:
        assert abroad.mms(code) == charged(premium)


@on_each()
def test_premium_messages_beyond_1a_add_a_roaming_message(phone):
    for abroad, legs in beyond_1a(phone):
        for code, premium in SMS[::2]:
            assert abroad.sms(code) == charged(legs.sms, premium)
        for code, premium in MMS[::2]:
            assert abroad.mms(code) == charged(legs.mms, premium)


@on_each()
def test_calls_to_the_gaps_between_the_ranges_have_no_price(phone):
    for number in numbers_to_call("7000X 7010X 7030X 7080X 702X 705X 709X 802X 8040X *50X *82X"):
        assert phone.minute(number) == UNRATED


@on_each()
def test_voice_ranges_without_a_star_match_nine_digits_only(phone):
    for number in ("7035", "70351234", "7035123456", "8001", "80112"):
        assert phone.minute(number) == UNRATED


@on_each()
def test_messages_outside_the_ranges_cost_an_ordinary_message(phone):
    prices = HOME_PRICES[phone]
    for number in ("81112", "85512", "90012", "90912", "92612", "93412", "7212345", "721234567"):
        assert phone.sms(number) == charged(sms(prices.sms))
    for number in ("8012", "81012", "92612", "93512", "7212345", "791234567"):
        assert phone.mms(number) == charged(mms(prices.mms, "per 100 kB"))
