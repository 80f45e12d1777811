"""GO! section VI: Tables 23 and 24, on GO! and on T outside its offer."""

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
    rows,
    sms,
)
from .phone import EMAIL, FIXED, MOBILE
from .t_mobile import (
    GO,
    GO_STRUCK_OUT,
    HOME_PRICES,
    T_AFTER_OFFER,
    T_BEFORE_GO_CHANGED,
    T_OFFER,
    in_1a,
    on_each,
)
from .world import DIALLABLE, PLACE_IN, ROAMING_ZONES, number_in

# Minute to 1A and Poland, SMS, MMS, megabyte.
TABLE_23_STRUCK_OUT = ("0,49", "0,30", "0,49", "0,30")
TABLE_23_CURRENT = ("0,59", "0,39", "0,59", "0,39")
TABLE_23 = {
    GO_STRUCK_OUT: TABLE_23_STRUCK_OUT,
    GO: TABLE_23_CURRENT,
    T_BEFORE_GO_CHANGED: TABLE_23_STRUCK_OUT,
    T_OFFER: TABLE_23_CURRENT,
    T_AFTER_OFFER: TABLE_23_CURRENT,
}
TABLE_23_TO_OTHER_ZONES = {"1B": "7,00", "2": "9,98", "3": "16,03"}

DESTINATIONS = ("PL", "1A", "1B", "2", "3")
TABLE_24_CALLS = rows("""
    1B |  7,00 |  7,00 |  8,00 |  9,98 | 16,03
    2  | 12,10 | 12,10 | 12,10 | 12,10 | 12,10
    3  | 18,14 | 18,14 | 18,14 | 18,14 | 18,14
""")
MINUTE_TO_POLAND = {"1A": "0,59", "1B": "7,00", "2": "12,10", "3": "18,14"}

with_table_23 = on_each(*TABLE_23)
with_table_24 = on_each(GO_STRUCK_OUT, GO, T_BEFORE_GO_CHANGED, T_AFTER_OFFER)


@with_table_23
def test_table_23_prices_calls_from_1a_by_the_second_wherever_they_go(phone):
    for number in (MOBILE, FIXED, number_in("DE"), number_in("FR")):
        assert in_1a(phone).calls(number) == charged(call(TABLE_23[phone][0], "1/1"))
    for zone, price in TABLE_23_TO_OTHER_ZONES.items():
        assert in_1a(phone).calls(number_in(PLACE_IN[zone])) == charged(call(price, "1/1"))


@with_table_23
def test_table_23_prices_messages_from_1a_as_domestic_wherever_they_go(phone):
    _, text, picture, _ = TABLE_23[phone]
    for number in (*map(number_in, ("FR", "CH", "US", "CU")), MOBILE):
        assert in_1a(phone).sms(number) == charged(sms(text))
        assert in_1a(phone).mms(number) == charged(mms(picture, "per message"))
    assert in_1a(phone).mms(EMAIL) == charged(mms(picture, "per message"))
    assert in_1a(phone).use("mms", MOBILE, bytes_up=300 * KB + 1) == 2 * figure(picture)


@with_table_23
def test_table_23_prices_a_voice_sms_as_at_home(phone):
    assert in_1a(phone).sms(FIXED) == charged(sms("1,23"))


@with_table_23
def test_receiving_in_1a_is_free(phone):
    assert in_1a(phone).calls_received() == FREE_CALLS
    assert in_1a(phone).sms_received() == FREE_SMS
    assert in_1a(phone).mms_received() == FREE_MMS


@with_table_23
def test_data_in_1a_costs_the_lower_of_tables_2_and_23_per_started_kb(phone):
    home = HOME_PRICES[phone]
    lower = min(home.megabyte, TABLE_23[phone][3], key=figure)
    assert in_1a(phone).data() == charged(data(lower, per=MB, step=KB, rounding=home.rounding))


@with_table_24
def test_table_24_prices_calls_by_the_started_minute_between_each_pair_of_zones(phone):
    for zone, *prices in TABLE_24_CALLS:
        abroad = phone.visiting(PLACE_IN[zone])
        for destination, price in zip(DESTINATIONS, prices, strict=True):
            assert abroad.calls(number_in(PLACE_IN[destination])) == charged(call(price, "60/60"))


@with_table_24
def test_table_24_columns_printed_once_hold_in_zones_1b_2_and_3(phone):
    rounding = HOME_PRICES[phone].rounding
    for zone in ("1B", "2", "3"):
        abroad = phone.visiting(PLACE_IN[zone])
        assert abroad.calls_received() == charged(call("6,05", "60/60"))
        for number in (MOBILE, number_in("FR"), number_in("US")):
            assert abroad.sms(number) == charged(sms("1,97"))
        assert abroad.sms(FIXED) == charged(sms("1,97"), sms("1,23"))
        assert abroad.sms_received() == FREE_SMS
        for number in (MOBILE, number_in("US"), EMAIL):
            assert abroad.mms(number) == charged(mms("4,03", "per 100 kB"))
        assert abroad.mms_received() == charged(mms("4,03", "per 100 kB"))
        assert abroad.data() == charged(
            data("4,03", per=100 * KB, step=100 * KB, rounding=rounding)
        )


@on_each(GO, T_AFTER_OFFER)
def test_every_place_in_the_world_is_in_its_roaming_zone(phone):
    for zone, places in ROAMING_ZONES.items():
        for place in sorted(places):
            assert phone.visiting(place).minute(MOBILE) == figure(MINUTE_TO_POLAND[zone])


@on_each(GO, T_OFFER)
def test_calls_made_in_1a_use_the_roaming_zones_for_their_destination(phone):
    abroad = in_1a(phone)
    for zone, price in {"1A": "0,59", **TABLE_23_TO_OTHER_ZONES}.items():
        for country in sorted(ROAMING_ZONES[zone] & DIALLABLE):
            assert abroad.minute(number_in(country)) == figure(price), country


@pytest.mark.parametrize("country", ["UA", "MD"])
def test_ukraine_and_moldova_join_zone_1a_with_2026(country):
    for phone in (GO, T_AFTER_OFFER):
        before, after = phone.on("2025-12-31", "23:59:59"), phone.on("2026-01-01", "00:00")
        assert before.visiting(country).minute(MOBILE) == figure("7,00")
        assert after.visiting(country).minute(MOBILE) == figure("0,59")
        assert in_1a(before).minute(number_in(country)) == figure("7,00")
        assert in_1a(after).minute(number_in(country)) == figure("0,59")
