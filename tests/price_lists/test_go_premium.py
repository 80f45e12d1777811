"""GO! section 4.1: every range of Table 14, at home, in zone 1A and beyond."""

from . import go_table_14
from .arithmetic import call, charged, mms, sms
from .phone import UNRATED
from .t_mobile import GO, HEYAH, HOME_PRICES, MIX, beyond_1a, in_1a, on_each
from .world import numbers_to_call, short_codes


def steps_abroad(ranges, steps):
    return "60/60" if ranges.startswith("*7") else steps


# At home both ends of every range are tried. Abroad one number stands for each row.
CALLS_AT_HOME = [
    (numbers_to_call(ranges), charged(call(price, steps)))
    for ranges, price, steps in go_table_14.CALLS
]
CALLS_ABROAD = [
    (numbers_to_call(ranges)[0], call(price, steps_abroad(ranges, steps)))
    for ranges, price, steps in go_table_14.CALLS
]
SMS = [(short_codes(codes), sms(price)) for codes, price in go_table_14.SMS]
MMS = [(short_codes(codes), mms(price, "per message")) for codes, price in go_table_14.MMS]


def zones_for(phone, table):
    """GO! tries every row in every zone. On the others the three zones share the rows out."""
    for turn, (abroad, legs) in enumerate(beyond_1a(phone)):
        for row in table if phone == GO else table[turn::3]:
            yield abroad, legs, *row


@on_each()
def test_premium_calls_at_home_cost_the_printed_price_in_the_printed_steps(phone):
    for numbers, expected in CALLS_AT_HOME:
        for number in numbers:
            assert phone.calls(number) == expected


@on_each()
def test_premium_calls_in_1a_cost_the_same_but_star_7_bills_whole_minutes(phone):
    abroad = in_1a(phone)
    for number, premium in CALLS_ABROAD:
        assert abroad.calls(number) == charged(premium)


@on_each()
def test_premium_calls_beyond_1a_add_a_call_to_poland(phone):
    for abroad, legs, number, premium in zones_for(phone, CALLS_ABROAD):
        assert abroad.calls(number) == charged(legs.call_to_poland, premium)


@on_each()
def test_premium_messages_at_home_cost_the_printed_price_whatever_their_size(phone):
    for (first, last), premium in SMS:
        assert phone.sms(first) + phone.sms(last) == 2 * charged(premium)
    for (first, last), premium in MMS:
        assert phone.mms(first) + phone.mms(last) == 2 * charged(premium)


@on_each()
def test_premium_messages_in_1a_cost_the_same_but_mix_table_2_adds_an_sms(phone):
    abroad, leg = in_1a(phone), sms("0,09" if phone in (MIX, HEYAH) else "0,00")
    for (code, _), premium in SMS:
        assert abroad.sms(code) == charged(leg, premium)
    for (code, _), premium in MMS:
        assert abroad.mms(code) == charged(premium)


@on_each()
def test_premium_messages_beyond_1a_add_a_roaming_message(phone):
    for abroad, legs, (code, _), premium in zones_for(phone, SMS):
        assert abroad.sms(code) == charged(legs.sms, premium)
    for abroad, legs, (code, _), premium in zones_for(phone, MMS):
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
