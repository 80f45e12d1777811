"""GO! sections I to III: Tables 1 to 6, 10 and 11, on GO! and wherever it is the stand-in."""

import pytest

from .arithmetic import (
    FREE_CALLS,
    FREE_MMS,
    FREE_SMS,
    KB,
    MB,
    call,
    charged,
    data,
    figure,
    mms,
    sms,
)
from .phone import EMAIL, FIXED, MOBILE, UNRATED, Phone
from .t_mobile import (
    GO,
    HOME_PRICES,
    T_OFFER,
    beyond_1a,
    domestic_call,
    domestic_call_in_1a,
    in_1a,
    on_each,
)
from .world import PLACE_IN, number_in

VOICEMAIL = ("602 950 000", "602950")
LEAVE_A_MESSAGE = ("+48 602 951 000", "602951")
EMERGENCY = (112, 984, 985, 986, 987, 991, 992, 993, 994, 995, 996, 997, 998, 999)


@pytest.mark.parametrize(
    ("tariff", "eve", "first_day", "price"),
    [
        ("go", "2023-05-14", "2023-05-15", "0,49"),
        ("t", "2023-05-14", "2023-05-15", "0,49"),
        ("mix", "2018-06-30", "2018-07-01", "0,49"),
        ("heyah", "2018-06-30", "2018-07-01", "0,49"),
    ],
)
def test_a_tariff_has_no_prices_before_its_first_polish_midnight(tariff, eve, first_day, price):
    assert Phone(tariff, eve, "23:59:59").minute(MOBILE) == UNRATED
    assert Phone(tariff, first_day, "00:00").minute(MOBILE) == figure(price)


@on_each(GO, T_OFFER)
def test_the_new_figures_start_at_polish_midnight_on_11_october_2023(phone):
    assert phone.on("2023-10-10", "23:59:59").minute(MOBILE) == figure("0,49")
    assert phone.on("2023-10-11", "00:00").minute(MOBILE) == figure("0,59")


@on_each(*HOME_PRICES)
def test_table_1_prices_calls_by_the_second_sms_by_the_part_and_mms_by_100_kb(phone):
    prices = HOME_PRICES[phone]
    assert phone.calls(MOBILE) == charged(call(prices.call, "1/1"))
    assert phone.calls(FIXED) == charged(call(prices.call, "1/1"))
    assert phone.sms(MOBILE) == charged(sms(prices.sms))
    assert phone.mms(MOBILE) == charged(mms(prices.mms, "per 100 kB"))
    assert phone.mms(EMAIL) == charged(mms(prices.mms, "per 100 kB"))


@on_each()
def test_an_mms_is_paid_for_each_recipient(phone):
    price = figure(HOME_PRICES[phone].mms)
    assert phone.use("mms", MOBILE, bytes_up=150 * KB, count=3) == price * 2 * 3


@on_each()
def test_a_message_to_a_malformed_number_costs_an_ordinary_message(phone):
    prices = HOME_PRICES[phone]
    for number in ("60123", "6012345678901234", "+999123"):
        assert phone.sms(number) == charged(sms(prices.sms))
        assert phone.mms(number) == charged(mms(prices.mms, "per 100 kB"))
        assert phone.minute(number) == UNRATED


@on_each()
def test_receiving_at_home_is_free(phone):
    assert phone.calls_received() == FREE_CALLS
    assert phone.sms_received() == FREE_SMS
    assert phone.mms_received() == FREE_MMS


@on_each()
def test_video_calls_have_no_price_on_the_t_mobile_lists(phone):
    for place in PLACE_IN.values():
        assert phone.visiting(place).minute(MOBILE, "video") == UNRATED


@on_each(*HOME_PRICES)
def test_table_2_prices_a_megabyte_in_steps_of_100_kb(phone):
    prices = HOME_PRICES[phone]
    expected = data(prices.megabyte, per=MB, step=100 * KB, rounding=prices.rounding)
    assert phone.data() == charged(expected)


@on_each()
def test_table_3_prices_an_sms_to_a_fixed_line_as_a_voice_sms(phone):
    assert phone.sms(FIXED) == charged(sms("1,23"))


@on_each()
def test_table_4_voicemail_is_free_in_poland_and_1a_and_a_call_to_poland_beyond(phone):
    for number in VOICEMAIL:
        assert phone.calls(number) == FREE_CALLS
        assert in_1a(phone).calls(number) == FREE_CALLS
        for abroad, legs in beyond_1a(phone):
            assert abroad.calls(number) == charged(legs.call_to_poland)


@on_each()
def test_table_4_a_call_from_voicemail_is_free_in_poland_and_1a(phone):
    assert phone.calls(VOICEMAIL[0], direction="in") == FREE_CALLS
    assert in_1a(phone).calls(VOICEMAIL[0], direction="in") == FREE_CALLS


@on_each()
def test_table_4_a_call_from_voicemail_costs_a_call_to_poland_beyond_1a(phone):
    for abroad, legs in beyond_1a(phone):
        assert abroad.calls(VOICEMAIL[0], direction="in") == charged(legs.call_to_poland)


@on_each()
def test_table_4_calling_back_from_voicemail_costs_a_domestic_call_or_a_call_to_poland(phone):
    assert phone.calls(MOBILE, tag="callback") == charged(domestic_call(phone))
    assert in_1a(phone).calls(MOBILE, tag="callback") == charged(*domestic_call_in_1a(phone))
    for abroad, legs in beyond_1a(phone):
        assert abroad.calls(MOBILE, tag="callback") == charged(legs.call_to_poland)


@on_each()
def test_table_4_the_missed_call_sms_is_free_everywhere(phone):
    for place in PLACE_IN.values():
        assert phone.visiting(place).sms(VOICEMAIL[0], direction="in") == FREE_SMS


@on_each()
def test_table_4_leaving_a_message_costs_a_domestic_call_or_a_call_to_poland(phone):
    for number in LEAVE_A_MESSAGE:
        assert phone.calls(number) == charged(domestic_call(phone))
        assert in_1a(phone).calls(number) == charged(*domestic_call_in_1a(phone))
        for abroad, legs in beyond_1a(phone):
            assert abroad.calls(number) == charged(legs.call_to_poland)


@on_each()
def test_table_5_forwarding_to_voicemail_is_free_in_poland_and_1a(phone):
    assert phone.calls_forwarded(LEAVE_A_MESSAGE[0]) == FREE_CALLS
    assert in_1a(phone).calls_forwarded(LEAVE_A_MESSAGE[0]) == FREE_CALLS


@on_each()
def test_table_5_forwarding_to_a_polish_number_costs_a_domestic_call(phone):
    for number in (MOBILE, FIXED):
        assert phone.calls_forwarded(number) == charged(domestic_call(phone))
        assert in_1a(phone).calls_forwarded(number) == charged(*domestic_call_in_1a(phone))


@on_each()
def test_table_5_forwarding_beyond_1a_pays_for_both_legs(phone):
    for abroad, legs in beyond_1a(phone):
        for number in (LEAVE_A_MESSAGE[0], MOBILE, FIXED):
            assert abroad.calls_forwarded(number) == charged(
                legs.call_received, legs.call_to_poland
            )


@on_each()
def test_table_5_forwarding_to_foreign_and_special_numbers_is_blocked(phone):
    for place in PLACE_IN.values():
        for number in (number_in("DE"), number_in("US"), "703 512 345", "*7123", "801 123 456"):
            assert phone.visiting(place).minute(number, direction="forward") == UNRATED


@on_each()
def test_table_5_each_held_or_conference_call_costs_a_domestic_call(phone):
    for tag in ("held", "conference"):
        assert phone.calls(MOBILE, tag=tag) == charged(domestic_call(phone))


@on_each()
def test_table_6_emergency_numbers_and_the_roaming_line_are_free_everywhere(phone):
    for place in PLACE_IN.values():
        for number in (*map(str, EMERGENCY), "+48 608 929 292"):
            assert phone.visiting(place).minute(number) == 0


@on_each()
def test_table_6_asking_for_your_own_number_is_free(phone):
    assert phone.calls("602 901") == FREE_CALLS


@on_each()
def test_table_6_a_39_number_costs_a_domestic_call_or_a_call_to_poland(phone):
    assert phone.calls("391 234 567") == charged(domestic_call(phone))
    assert in_1a(phone).calls("391 234 567") == charged(*domestic_call_in_1a(phone))
    for abroad, legs in beyond_1a(phone):
        assert abroad.calls("391 234 567") == charged(legs.call_to_poland)


@on_each()
def test_table_10_account_codes_are_free_everywhere(phone):
    for place in PLACE_IN.values():
        for code in ("*111*12345678901234#", "*109*12345678901234#", "*101#", "*108#", "*100#"):
            assert phone.visiting(place).minute(code) == 0


@on_each()
def test_table_11_prices_a_simextra_answer(phone):
    assert phone.sms("", direction="in", tag="simextra") == charged(sms("0,62"))
