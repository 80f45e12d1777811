"""The Mix roaming list: Tables 2 to 4. Heyah shares all of it beyond zone 1A."""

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
from .t_mobile import HEYAH, MIX, MIX_TABLE_3, beyond_1a, domestic_call_in_1a, in_1a, on_each
from .world import PLACE_IN, ROAMING_ZONES, number_in

MINUTE_TO_POLAND = {"1A": "0,29", "1B": "6,05", "2": "12,10", "3": "18,14"}

in_any_year = on_each(MIX, MIX.on("2024-03-12"))


@in_any_year
def test_table_2_prices_calls_from_1a_by_the_second(phone):
    for number in (MOBILE, FIXED, number_in("FR")):
        assert in_1a(phone).calls(number) == charged(call("0,29", "1/1"))
    for country in ("CH", "US", "CU", "SAT"):
        assert in_1a(phone).calls(number_in(country)) == charged(call("0,95", "1/1"))


@in_any_year
def test_table_2_prices_messages_from_1a_wherever_they_go(phone):
    for number in (MOBILE, number_in("FR"), number_in("US")):
        assert in_1a(phone).sms(number) == charged(sms("0,09"))
        assert in_1a(phone).mms(number) == charged(mms("0,09", "per message"))
    assert in_1a(phone).sms(FIXED) == charged(sms("0,09"), sms("1,23"))
    assert in_1a(phone).mms(EMAIL) == charged(mms("0,09", "per message"))
    assert in_1a(phone).use("mms", MOBILE, bytes_up=600 * KB + 1) == 3 * figure("0,09")


@in_any_year
def test_table_2_prices_data_per_started_kb_each_way(phone):
    assert in_1a(phone).data() == charged(data("0,09", per=MB, step=KB, rounding="separately"))


@in_any_year
def test_section_1_4_makes_receiving_in_1a_free(phone):
    assert in_1a(phone).calls_received() == FREE_CALLS
    assert in_1a(phone).sms_received() == FREE_SMS
    assert in_1a(phone).mms_received() == FREE_MMS


@on_each(MIX, MIX.on("2024-03-12"), HEYAH)
def test_table_3_prices_each_zone_the_same_wherever_a_call_or_message_goes(phone):
    for zone, made, received, text, picture in rows(MIX_TABLE_3):
        abroad = phone.visiting(PLACE_IN[zone])
        for number in (*map(number_in, ("DE", "CH", "US", "CU")), MOBILE):
            assert abroad.calls(number) == charged(call(made, "60/60"))
            assert abroad.sms(number) == charged(sms(text))
            assert abroad.mms(number) == charged(mms(picture, "per 100 kB"))
        assert abroad.calls_received() == charged(call(received, "60/60"))
        assert abroad.sms(FIXED) == charged(sms(text), sms("1,23"))
        assert abroad.sms_received() == FREE_SMS
        assert abroad.mms_received() == charged(mms(picture, "per 100 kB"))
        each_way = data("4,03", per=100 * KB, step=100 * KB, rounding="separately")
        assert abroad.data() == charged(each_way)


@on_each(MIX, HEYAH)
def test_table_4_prices_customer_service_as_a_call_to_poland_even_in_1a(phone):
    for tag in ("", "consultant"):
        assert in_1a(phone).calls("+48 602 960 200", tag=tag) == charged(
            *domestic_call_in_1a(phone)
        )


@on_each(MIX, HEYAH)
def test_table_4_prices_the_top_up_line_as_a_call_in_1a_and_per_call_beyond(phone):
    for number in ("*9898", "+48 *9898", "+48 9898"):
        assert in_1a(phone).calls(number) == charged(*domestic_call_in_1a(phone))
        for abroad, _ in beyond_1a(phone):
            assert abroad.calls(number) == charged(call("6,75", "per call"))


def test_every_place_in_the_world_is_in_its_roaming_zone():
    phone = MIX.on("2024-03-12")
    for zone, places in ROAMING_ZONES.items():
        for place in sorted(places):
            assert phone.visiting(place).minute(MOBILE) == figure(MINUTE_TO_POLAND[zone])


@pytest.mark.parametrize("country", ["GB", "GI"])
def test_britain_and_gibraltar_leave_zone_1a_with_2020(country):
    before, after = MIX.on("2020-12-31", "23:59:59"), MIX.on("2021-01-01", "00:00")
    assert before.visiting(country).minute(MOBILE) == figure("0,29")
    assert after.visiting(country).minute(MOBILE) == figure("6,05")
    assert in_1a(before).minute(number_in(country)) == figure("0,29")
    assert in_1a(after).minute(number_in(country)) == figure("0,95")


@pytest.mark.parametrize("country", ["GG", "JE", "IM", "FO"])
def test_the_named_islands_are_in_zone_1b_even_while_britain_is_in_1a(country):
    assert MIX.visiting(country).minute(MOBILE) == figure("6,05")
    assert in_1a(MIX).minute(number_in(country)) == figure("0,95")


@pytest.mark.parametrize("country", ["UA", "MD"])
def test_ukraine_and_moldova_join_zone_1a_with_2026(country):
    assert MIX.on("2025-12-31", "23:59:59").visiting(country).minute(MOBILE) == figure("6,05")
    assert MIX.on("2026-01-01", "00:00").visiting(country).minute(MOBILE) == figure("0,29")


def test_a_simextra_request_in_roaming_costs_an_sms():
    assert in_1a(MIX).sms("", tag="simextra") == charged(sms("0,09"))
    for abroad, legs in beyond_1a(MIX):
        assert abroad.sms("", tag="simextra") == charged(legs.sms)
