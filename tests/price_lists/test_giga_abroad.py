"""GIGAmobile sections 4 and 5: international calls, roaming and the zone table."""

import pytest

from .arithmetic import (
    FREE_CALLS,
    FREE_DATA,
    FREE_MMS,
    FREE_SMS,
    GB,
    KB,
    call,
    charged,
    data,
    figure,
    mms,
    plus_unrounded,
    rows,
    sms,
)
from .giga import GIGA, PLACE_IN, ZONES, in_zone
from .phone import EMAIL, FIXED, MOBILE
from .world import DIALLABLE, number_in

# To zone | voice | video | SMS | MMS
SECTION_4 = rows("""
    Euro |  1,00 |  2,00 | 0,31 | 3,00
    1    |  2,00 |  2,00 | 0,50 | 3,00
    2    |  4,00 |  4,00 | 0,50 | 3,00
    3    | 10,00 | 10,00 | 0,50 | 3,00
""")

# The columns of both roaming tables: where the subscriber is.
VISITED = ("Euro", "1", "2", "3")
VOICE = rows("""
    PL   |  0,29 |  5,00 |  7,00 | 15,00
    Euro |  0,29 |  7,00 |  9,00 | 15,00
    1    |  7,00 |  7,00 |  9,00 | 15,00
    2    | 10,00 | 10,00 | 10,00 | 15,00
    3    | 15,00 | 15,00 | 15,00 | 15,00
""")
VOICE_RECEIVED = ("0,00", "1,00", "4,00", "5,00")
SMS = ("0,09", "1,00", "2,00", "4,00")
MMS = ("0,35", "2,00", "3,00", "6,00")
DATA_PER_100_KB = {"1": "1,81", "2": "2,72", "3": "4,54"}
VIDEO = rows("""
    PL   |  5,00 |  5,00 |  7,00 | 15,00
    Euro |  5,00 |  7,00 |  9,00 | 15,00
    1    |  7,00 |  7,00 |  9,00 | 15,00
    2    | 10,00 | 10,00 | 10,00 | 15,00
    3    | 15,00 | 15,00 | 15,00 | 15,00
""")
VIDEO_RECEIVED = ("1,00", "1,00", "4,00", "5,00")


def across(prices):
    return dict(zip(VISITED, prices, strict=True))


def each_row(table):
    return pytest.mark.parametrize("row", table, ids=lambda row: f"to-{row[0]}")


each_zone = pytest.mark.parametrize("zone", VISITED)
TO_POLAND = across(VOICE[0][1:])


@each_row(SECTION_4)
def test_section_4_prices_calls_from_poland_every_30_seconds_and_each_message(row):
    zone, voice, video, text, picture = row
    number = number_in(PLACE_IN[zone])
    assert GIGA.calls(number) == charged(call(voice, "30/30"))
    assert GIGA.calls(number, "video") == charged(call(video, "30/30"))
    assert GIGA.sms(number) == charged(sms(text))
    assert GIGA.mms(number) == charged(mms(picture, "per message"))


@each_row(VOICE)
def test_section_5_prices_voice_every_30_seconds_but_30_1_within_the_euro_zone(row):
    destination, *prices = row
    for zone, price in across(prices).items():
        steps = "30/1" if zone == "Euro" and destination in ("PL", "Euro") else "30/30"
        assert in_zone(zone).calls(number_in(PLACE_IN[destination])) == charged(call(price, steps))


@each_row(VIDEO)
def test_section_5_prices_video_every_30_seconds(row):
    destination, *prices = row
    number = MOBILE if destination == "PL" else number_in(PLACE_IN[destination])
    for zone, price in across(prices).items():
        assert in_zone(zone).calls(number, "video") == charged(call(price, "30/30"))


@each_zone
def test_section_5_prices_calls_received_every_30_seconds(zone):
    phone = in_zone(zone)
    assert phone.calls_received() == charged(call(across(VOICE_RECEIVED)[zone], "30/30"))
    assert phone.calls_received("video") == charged(call(across(VIDEO_RECEIVED)[zone], "30/30"))


@each_zone
def test_section_5_prices_each_message_sent_wherever_it_goes_and_none_received(zone):
    phone = in_zone(zone)
    for number in (MOBILE, *map(number_in, ("FR", "US", "JP", "SAT"))):
        assert phone.sms(number) == charged(sms(across(SMS)[zone]))
        assert phone.mms(number) == charged(mms(across(MMS)[zone], "per message"))
    assert phone.mms(EMAIL) == charged(mms(across(MMS)[zone], "per message"))
    assert phone.sms_received() == FREE_SMS
    assert phone.mms_received() == FREE_MMS


def test_section_5_prices_euro_zone_data_per_gb_by_the_kb_and_unrounded():
    by_the_kb = data("10,43", per=GB, step=KB, rounding="jointly")
    assert in_zone("Euro").data() == plus_unrounded(FREE_DATA, by_the_kb)


@pytest.mark.parametrize(("zone", "price"), DATA_PER_100_KB.items())
def test_section_5_prices_each_100_kb_beyond_the_euro_zone(zone, price):
    expected = data(price, per=100 * KB, step=100 * KB, rounding="jointly")
    assert in_zone(zone).data() == charged(expected)


def test_forwarding_to_voicemail_is_free_in_the_euro_zone():
    assert in_zone("Euro").calls_forwarded("790200200") == FREE_CALLS


@pytest.mark.parametrize("zone", VISITED[1:])
def test_forwarding_to_voicemail_beyond_the_euro_zone_pays_for_both_legs(zone):
    legs = call(across(VOICE_RECEIVED)[zone], "30/30"), call(TO_POLAND[zone], "30/30")
    for number in ("790200200", "*200"):
        assert in_zone(zone).calls_forwarded(number) == charged(*legs)


@each_zone
def test_section_2_2_prices_forwarding_to_another_number_as_a_call_to_it_alone(zone):
    expected = charged(call(TO_POLAND[zone], "30/1" if zone == "Euro" else "30/30"))
    for number in (MOBILE, FIXED):
        assert in_zone(zone).calls_forwarded(number) == expected


@pytest.mark.parametrize("day", ["2024-03-12", "2026-03-12"])
def test_every_place_in_the_world_is_in_its_printed_zone_in_any_year(day):
    phone = GIGA.on(day)
    for zone, from_poland, *_ in SECTION_4:
        for place in sorted(ZONES[zone]):
            assert phone.visiting(place).minute(MOBILE) == figure(TO_POLAND[zone])
        for country in sorted(ZONES[zone] & DIALLABLE):
            assert phone.minute(number_in(country)) == figure(from_poland), country


def test_the_azores_madeira_and_the_canaries_are_in_the_euro_zone():
    for number in ("+351 296 123 456", "+351 291 123 456", "+34 928 123 456"):
        assert GIGA.minute(number) == figure("1,00")
