"""The T roaming offer for zones 1B, 2 and 3."""

import pytest

from rating.state import LineState

from . import t_section_5
from .arithmetic import (
    FREE_SMS,
    GB,
    KB,
    MB,
    call,
    charged,
    data,
    figure,
    mms,
    rows,
    sms,
    to_grosz,
    zl,
)
from .phone import EMAIL, FIXED, MOBILE
from .t_mobile import T_OFFER, beyond_1a
from .world import ABROAD, DIALLABLE, PLACE_IN, ZONE_1A, number_in

# Zone | minute to 1A and 1B | minute to 2 and 3 | minute received | SMS | MMS
SECTION_2_2 = rows("""
    1B | 0,99 | 4,90 | 0,49 | 0,49 | 0,49
    2  | 4,90 | 9,90 | 0,49 | 1,50 | 0,49
    3  | 9,90 | 9,90 | 0,49 | 1,50 | 0,49
""")
UNIT = 100 * KB
UNITS_WITHIN_5_MB = 5 * MB // UNIT
UNITS_WITHIN_THE_GB = (5 * MB + GB) // UNIT

each_zone = pytest.mark.parametrize("row", SECTION_2_2, ids=lambda row: row[0])
zones_1b_and_2 = pytest.mark.parametrize("place", ["CH", "US"])


@each_zone
def test_section_2_2_prices_calls_by_the_started_minute(row):
    zone, near, far, received, *_ = row
    phone = T_OFFER.visiting(PLACE_IN[zone])
    for number in (MOBILE, FIXED, number_in("DE"), number_in("GB")):
        assert phone.calls(number) == charged(call(near, "60/60"))
    for number in (number_in("US"), number_in("AE")):
        assert phone.calls(number) == charged(call(far, "60/60"))
    assert phone.calls_received() == charged(call(received, "60/60"))


@each_zone
def test_section_2_2_prices_sms_sent_and_each_100_kb_of_mms_sent_or_received(row):
    zone, *_, text, picture = row
    phone = T_OFFER.visiting(PLACE_IN[zone])
    for number in (MOBILE, number_in("DE"), number_in("AE")):
        assert phone.sms(number) == charged(sms(text))
        assert phone.mms(number) == charged(mms(picture, "per 100 kB"))
    assert phone.sms(FIXED) == charged(sms(text), sms("1,23"))
    assert phone.sms_received() == FREE_SMS
    assert phone.mms(EMAIL) == charged(mms(picture, "per 100 kB"))
    assert phone.mms_received() == charged(mms(picture, "per 100 kB"))


@zones_1b_and_2
def test_section_3_1_gives_5_mb_then_sells_1_gb_then_prices_each_100_kb(place):
    def download(units):
        return T_OFFER.visiting(place).use("data", bytes_down=units * UNIT)

    assert download(UNITS_WITHIN_5_MB) == 0
    assert download(UNITS_WITHIN_5_MB + 1) == 49
    assert download(UNITS_WITHIN_THE_GB) == 49
    for beyond in (2, 1000, 1_000_000):
        assert download(UNITS_WITHIN_THE_GB + beyond) == to_grosz(49 + beyond * zl("0,004673"))


@zones_1b_and_2
def test_section_3_1_rounds_data_sent_and_received_separately(place):
    phone, line = T_OFFER.visiting(place), LineState()
    assert phone.use("data", bytes_up=1, bytes_down=50 * UNIT + 1, state=line) == 49
    phone.use("data", bytes_down=2 * GB, state=line)
    assert phone.use("data", bytes_up=1, bytes_down=2 * UNIT + 1, state=line) == figure("0,02")


def test_zones_1b_and_2_share_the_5_mb_and_the_1_gb_for_a_calendar_month():
    line = LineState()

    def download(day, place, size):
        return T_OFFER.on(day).visiting(place).use("data", bytes_down=size, state=line)

    assert download("2024-08-01", "CH", 30 * UNIT) == 0
    assert download("2024-08-02", "AE", UNIT) == figure("1,43")
    assert download("2024-08-03", "US", 21 * UNIT) == 0
    assert download("2024-08-04", "US", UNIT) == 49
    assert download("2024-08-31", "CH", 1000 * MB) == 0
    assert download("2024-09-01", "CH", 51 * UNIT) == 0
    assert download("2024-09-02", "US", UNIT) == 49


def test_section_4_prices_each_100_kb_each_way_in_zone_3():
    each_way = data("1,43051", per=UNIT, step=UNIT, rounding="separately")
    assert T_OFFER.visiting("AE").data() == charged(each_way)


@each_zone
def test_section_5_puts_every_named_place_in_its_zone(row):
    zone, to_poland, *_ = row
    for place in sorted(t_section_5.ZONES[zone]):
        assert T_OFFER.visiting(place).minute(MOBILE) == figure(to_poland)


def test_section_5_zones_hold_for_the_destination_of_a_call_too():
    phone = T_OFFER.visiting("CH")
    for zone, price in (("1B", "0,99"), ("2", "4,90"), ("3", "4,90")):
        for country in sorted(t_section_5.ZONES[zone] & DIALLABLE):
            assert phone.minute(number_in(country)) == figure(price), country


def test_places_in_zone_1a_stay_there():
    for place in sorted(ZONE_1A):
        assert T_OFFER.visiting(place).minute(MOBILE) == figure("0,59")
        assert T_OFFER.visiting("CH").minute(number_in(place)) == figure("0,99"), place


def test_places_that_the_offer_does_not_name_keep_the_prices_beneath_it():
    for place in sorted(ABROAD.difference(ZONE_1A, *t_section_5.ZONES.values())):
        phone = T_OFFER.visiting(place)
        assert phone.minute(MOBILE) == figure("7,00" if place == "GI" else "12,10")
        assert phone.use("data", bytes_down=1) == figure("4,03")


@pytest.mark.parametrize("voicemail", ["602 951 000", "888 00 1111"])
def test_section_6_2_prices_forwarding_to_voicemail_as_both_legs(voicemail):
    for abroad, legs in beyond_1a(T_OFFER):
        assert abroad.calls_forwarded(voicemail) == charged(legs.call_received, legs.call_to_poland)


def test_section_1_1_runs_the_offer_from_14_june_through_31_december_2024():
    phone = T_OFFER.visiting("US")
    assert phone.on("2024-06-13", "23:59:59").minute(MOBILE) == figure("12,10")
    assert phone.on("2024-06-14", "00:00").minute(MOBILE) == figure("4,90")
    assert phone.on("2024-12-31", "23:59:59").minute(MOBILE) == figure("4,90")
    assert phone.on("2025-01-01", "00:00").minute(MOBILE) == figure("12,10")


@pytest.mark.parametrize("place", ["GB", "UA"])
def test_section_1_1_applies_in_britain_and_ukraine_in_june_because_the_offer_is_lower(place):
    phone = T_OFFER.on("2024-06-20").visiting(place)
    assert phone.calls(MOBILE) == charged(call("0,99", "60/60"))
    assert phone.calls(number_in("US")) == charged(call("4,90", "60/60"))
    assert phone.calls_received() == charged(call("0,49", "60/60"))
    assert phone.sms(MOBILE) == charged(sms("0,49"))
    assert phone.mms(MOBILE) == charged(mms("0,49", "per 100 kB"))
    assert phone.use("data", bytes_down=(UNITS_WITHIN_5_MB + 1) * UNIT) == 49


def test_section_3_2_names_two_timed_packs_for_zones_1b_and_2():
    packs = [pack for pack in T_OFFER.terms.packs.values() if pack.kind == "timed"]
    assert sorted((pack.data * KB, pack.days) for pack in packs) == [(5 * GB, 7), (10 * GB, 14)]
    assert all(pack.zones == ("1B", "2") for pack in packs)
