"""Heyah's surcharges in zone 1A (section 1.4), on top of Mix Table 2."""

import pytest

from rating.allowances import UNLIMITED

from .arithmetic import (
    FREE_MMS,
    FREE_SMS,
    GB,
    KB,
    MB,
    call,
    charged,
    data,
    figure,
    half_up,
    mms,
    plus_unrounded,
    sms,
    tenth,
    zl,
)
from .phone import EMAIL, FIXED, MOBILE
from .t_mobile import HEYAH, in_1a, on_each
from .world import number_in

in_any_year = on_each(in_1a(HEYAH), in_1a(HEYAH.on("2024-03-12")))


@in_any_year
def test_section_1_4_a_adds_to_each_second_of_a_call_to_poland_or_1a(phone):
    for number in (MOBILE, FIXED, number_in("FR")):
        assert phone.calls(number) == charged(call("0,29", "1/1"), call("0,04", "1/1"))


@in_any_year
def test_calls_to_other_zones_carry_no_surcharge(phone):
    for country in ("CH", "US", "CU"):
        assert phone.calls(number_in(country)) == charged(call("0,95", "1/1"))


@in_any_year
def test_section_1_4_b_prices_ten_minutes_received_by_the_second(phone):
    assert phone.calls_received() == charged(tenth(call("0,12", "1/1")))


@in_any_year
def test_section_1_4_c_adds_a_tenth_of_its_price_to_each_sms(phone):
    for number in (MOBILE, number_in("FR"), number_in("US")):
        assert phone.sms(number) == charged(sms("0,09"), tenth(sms("0,12")))
    assert phone.sms(FIXED) == charged(sms("0,09"), sms("1,23"), tenth(sms("0,12")))


@in_any_year
def test_section_1_4_d_adds_a_tenth_of_its_price_to_each_mms(phone):
    each = mms("0,09", "per message"), tenth(mms("0,12", "per message"))
    for number in (MOBILE, number_in("US"), EMAIL):
        assert phone.mms(number) == charged(*each)
    assert phone.use("mms", MOBILE, count=10) == 10 * figure("0,09") + figure("0,12")


@in_any_year
def test_section_1_4_e_adds_its_price_per_gb_by_the_kb_and_unrounded(phone):
    usage = data("0,09", per=MB, step=KB, rounding="separately")
    surcharge = data("14,91", per=GB, step=KB, rounding="separately")
    assert phone.data() == plus_unrounded(charged(usage), surcharge)


@in_any_year
def test_messages_received_carry_no_surcharge(phone):
    assert phone.sms_received() == FREE_SMS
    assert phone.mms_received() == FREE_MMS


def test_the_surcharges_follow_britain_out_of_zone_1a():
    before, after = HEYAH.on("2020-12-31", "23:59:59"), HEYAH.on("2021-01-01", "00:00")
    assert before.visiting("GB").minute(MOBILE) == figure("0,29") + figure("0,04")
    assert after.visiting("GB").minute(MOBILE) == figure("6,05")


def with_offer(**changes):
    offer = {"voice": UNLIMITED, "sms": UNLIMITED, "data": 10 * GB // KB, "eu_data": 2 * GB // KB}
    return in_1a(HEYAH).having(HEYAH.pack(**offer | changes))


def test_section_3_1_spares_100_minutes_made_or_received_in_a_qualifying_offer():
    phone = with_offer()
    line = phone.new_line()
    assert phone.use("voice", MOBILE, seconds=60 * 60, state=line) == 0
    assert phone.use("voice", MOBILE, seconds=40 * 60, direction="in", state=line) == 0
    assert phone.minute(MOBILE, state=line) == figure("0,04")
    assert phone.use("voice", MOBILE, seconds=600, direction="in", state=line) == figure("0,12")


def test_section_3_1_spares_50_sms_but_no_mms_in_a_qualifying_offer():
    phone = with_offer(mms=UNLIMITED)
    assert phone.use("sms", MOBILE, count=50) == 0
    assert phone.use("sms", MOBILE, count=60) == figure("0,12")
    assert phone.use("mms", MOBILE, count=10) == figure("0,12")


def test_section_2_1_spares_500_mb_then_surcharges_to_the_eu_limit_then_charges_the_overage():
    phone = with_offer()
    line = phone.new_line()
    assert phone.use("data", bytes_down=500 * MB, state=line) == 0
    assert phone.use("data", bytes_down=GB, state=line) == figure("14,91")
    rest_of_the_limit = half_up(zl("14,91") * 524 / 1024, 8)
    assert phone.use("data", bytes_down=524 * MB, state=line) == rest_of_the_limit
    assert phone.use("data", bytes_down=GB, state=line) == figure("16,73")


@pytest.mark.parametrize("change", [{"days": 29}, {"voice": 60_000}, {"sms": 1000}], ids=str)
def test_sections_2_2_and_3_2_surcharge_any_other_offer_from_the_first_use(change):
    phone = with_offer(**change)
    assert phone.minute(MOBILE) == figure("0,04")
    assert phone.use("sms", MOBILE, count=10) == figure("0,12")
    assert phone.use("data", bytes_down=GB) == figure("14,91")
