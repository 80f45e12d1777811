"""GIGAmobile sections 1 to 3: base rates, forwarding and special numbers."""

import pytest

from . import giga_section_3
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
    rows,
    sms,
)
from .giga import GIGA, PLACE_IN, in_zone
from .phone import EMAIL, FIXED, MOBILE, UNRATED
from .world import number_in, numbers_to_call, short_codes

# What a special number pays on top: where | minute to Poland | SMS | MMS
ROAMING_LEGS = rows("""
    PL   |  0,00 | 0,00 | 0,00
    Euro |  0,00 | 0,00 | 0,00
    1    |  5,00 | 1,00 | 2,00
    2    |  7,00 | 2,00 | 3,00
    3    | 15,00 | 4,00 | 6,00
""")
VOICEMAIL = ("*200", "790200200")

everywhere = pytest.mark.parametrize("legs", ROAMING_LEGS, ids=lambda legs: legs[0])


def test_the_list_has_no_prices_before_2023():
    assert GIGA.on("2022-12-31", "23:59:59").minute(MOBILE) == UNRATED
    assert GIGA.on("2023-01-01", "00:00").minute(MOBILE) == figure("0,29")


def test_section_1_prices_voice_and_video_by_the_second():
    assert GIGA.calls(MOBILE) == charged(call("0,29", "1/1"))
    assert GIGA.calls(FIXED) == charged(call("0,29", "1/1"))
    assert GIGA.calls(MOBILE, "video") == charged(call("0,29", "1/1"))


def test_section_1_prices_each_message_whatever_its_size():
    assert GIGA.sms(MOBILE) == charged(sms("0,09"))
    assert GIGA.sms(FIXED) == charged(sms("0,69"))
    assert GIGA.mms(MOBILE) == charged(mms("0,35", "per message"))
    assert GIGA.mms(EMAIL) == charged(mms("0,35", "per message"))


def test_section_1_prices_a_megabyte_in_steps_of_100_kb():
    assert GIGA.data() == charged(data("0,12", per=MB, step=100 * KB, rounding="jointly"))


def test_receiving_at_home_is_free():
    assert GIGA.calls_received() == FREE_CALLS
    assert GIGA.calls_received("video") == FREE_CALLS
    assert GIGA.sms_received() == FREE_SMS
    assert GIGA.mms_received() == FREE_MMS


def test_section_2_prices_a_forwarded_call_as_a_call_to_that_number():
    assert GIGA.calls_forwarded(MOBILE) == charged(call("0,29", "1/1"))
    assert GIGA.calls_forwarded(FIXED) == charged(call("0,29", "1/1"))
    assert GIGA.calls_forwarded(MOBILE, "video") == charged(call("0,29", "1/1"))
    assert GIGA.calls_forwarded(number_in("DE")) == charged(call("1,00", "30/30"))
    assert GIGA.calls_forwarded("703 512 345") == charged(call("3,69", "60/60"))
    for number in VOICEMAIL:
        assert GIGA.calls_forwarded(number) == FREE_CALLS


def test_section_3_emergency_numbers_are_free_everywhere():
    for zone in PLACE_IN:
        for number in (112, *range(984, 988), *range(991, 1000)):
            assert in_zone(zone).minute(str(number)) == 0


@everywhere
def test_section_3_voicemail_is_free_apart_from_the_roaming_leg(legs):
    zone, to_poland, *_ = legs
    for number in VOICEMAIL:
        assert in_zone(zone).calls(number) == charged(call(to_poland, "30/30"))


@everywhere
def test_section_3_prices_customer_service_by_the_second(legs):
    zone, to_poland, *_ = legs
    expected = charged(call("0,29", "1/1"), call(to_poland, "30/30"))
    assert in_zone(zone).calls("12 445 90 00") == expected


@everywhere
def test_section_3_prices_starred_numbers_for_voice_and_video(legs):
    zone, to_poland, *_ = legs
    phone, leg = in_zone(zone), call(to_poland, "30/30")
    for ranges, price, steps in giga_section_3.VOICE_AND_VIDEO:
        expected = charged(call(price, steps), leg)
        for number in numbers_to_call(ranges):
            assert phone.calls(number) == expected
            assert phone.calls(number, "video") == expected


@everywhere
def test_section_3_prices_infolines_and_audiotext_numbers(legs):
    zone, to_poland, *_ = legs
    phone, leg = in_zone(zone), call(to_poland, "30/30")
    for ranges, price, steps in giga_section_3.INFOLINES:
        expected = charged(call(price, steps), leg)
        for number in numbers_to_call(ranges):
            assert phone.calls(number) == expected


@everywhere
def test_section_3_prices_each_118_line_by_the_started_minute(legs):
    zone, to_poland, *_ = legs
    for number, price in giga_section_3.DIRECTORY_LINES:
        assert in_zone(zone).calls(number) == charged(
            call(price, "60/60"), call(to_poland, "30/30")
        )


@everywhere
def test_section_3_prices_special_sms_and_mms_alike(legs):
    zone, _, text, picture = legs
    phone = in_zone(zone)
    for codes, price in giga_section_3.SMS_AND_MMS:
        for code in short_codes(codes):
            assert phone.sms(code) == charged(sms(price), sms(text))
            assert phone.mms(code) == charged(
                mms(price, "per message"), mms(picture, "per message")
            )


def test_numbers_that_the_list_does_not_name_have_no_price():
    for number in (*numbers_to_call("7000x 702x 802x *50x *80x *81x"), "118999", "19115", "*9898"):
        assert GIGA.minute(number) == UNRATED
    for number in ("60123", "81112", "92612", "93512", "7212345"):
        assert GIGA.use("sms", number) == UNRATED
        assert GIGA.use("mms", number) == UNRATED
