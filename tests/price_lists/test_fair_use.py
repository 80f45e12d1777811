"""The fair-use policies: GO! and Mix point 5, GIGAmobile section 5.19, and their deadlines."""

from rating.allowances import UNLIMITED

from .arithmetic import (
    FREE_CALLS,
    FREE_DATA,
    FREE_MMS,
    FREE_SMS,
    GB,
    KB,
    MB,
    call,
    charged,
    data,
    mms,
    plus_unrounded,
    sms,
    tenth,
)
from .giga import GIGA
from .phone import MOBILE
from .t_mobile import (
    GO,
    GO_STRUCK_OUT,
    HEYAH,
    HOME_PRICES,
    MIX,
    PHONES,
    T_OFFER,
    domestic_call,
    in_1a,
    on_each,
)
from .world import number_in

on_go = on_each(GO_STRUCK_OUT, GO, T_OFFER)


def surcharged(phone):
    return in_1a(phone).having(surcharged=True)


def surcharged_with_a_pack(phone):
    everything = phone.pack(voice=UNLIMITED, sms=UNLIMITED, mms=UNLIMITED, data=100 * GB // KB)
    return in_1a(phone).having(everything, surcharged=True)


def by_the_kb(price, rounding):
    return data(price, per=GB, step=KB, rounding=rounding)


@on_go
def test_go_adds_its_surcharges_to_the_prices_of_table_23_but_none_to_a_paid_mms(phone):
    abroad, home = surcharged(phone), HOME_PRICES[phone]
    for number in (MOBILE, number_in("FR")):
        assert abroad.calls(number) == charged(domestic_call(phone), call("0,12", "1/1"))
    assert abroad.calls_received() == charged(tenth(call("0,12", "1/1")))
    assert abroad.sms(MOBILE) == charged(sms(home.sms), tenth(sms("0,12")))
    assert abroad.mms(MOBILE) == charged(mms(home.mms, "per message"))
    usage = charged(data("0,30", per=MB, step=KB, rounding=home.rounding))
    assert abroad.data() == plus_unrounded(usage, by_the_kb("10,43", home.rounding))


@on_go
def test_go_charges_the_surcharges_alone_when_a_pack_pays(phone):
    abroad = surcharged_with_a_pack(phone)
    assert abroad.calls(MOBILE) == charged(call("0,12", "1/1"))
    assert abroad.sms(MOBILE) == charged(tenth(sms("0,12")))
    assert abroad.mms(MOBILE) == charged(tenth(mms("0,10", "per message")))
    assert abroad.data() == plus_unrounded(
        FREE_DATA, by_the_kb("10,43", HOME_PRICES[phone].rounding)
    )


def test_mix_adds_its_surcharges_to_the_prices_of_table_2():
    abroad = surcharged(MIX)
    assert abroad.calls(MOBILE) == charged(call("0,29", "1/1"), call("0,16", "1/1"))
    assert abroad.calls_received() == charged(call("0,04", "1/1"))
    assert abroad.sms(MOBILE) == charged(sms("0,09"), sms("0,05"))
    assert abroad.mms(MOBILE) == charged(
        mms("0,09", "per message"), tenth(mms("0,12", "per message"))
    )
    usage = charged(data("0,09", per=MB, step=KB, rounding="separately"))
    assert abroad.data() == plus_unrounded(usage, by_the_kb("16,73", "separately"))


def test_heyah_section_4_2_adds_the_mix_surcharges_to_its_own():
    abroad = surcharged(HEYAH)
    made = call("0,29", "1/1"), call("0,04", "1/1"), call("0,16", "1/1")
    assert abroad.calls(MOBILE) == charged(*made)
    assert abroad.calls_received() == charged(tenth(call("0,12", "1/1")), call("0,04", "1/1"))
    assert abroad.sms(MOBILE) == charged(sms("0,09"), tenth(sms("0,12")), sms("0,05"))
    either = tenth(mms("0,12", "per message"))
    assert abroad.mms(MOBILE) == charged(mms("0,09", "per message"), either, either)
    usage = charged(data("0,09", per=MB, step=KB, rounding="separately"))
    both = map(
        sum, zip(by_the_kb("14,91", "separately"), by_the_kb("16,73", "separately"), strict=True)
    )
    assert abroad.data() == plus_unrounded(usage, both)


def test_giga_adds_its_surcharges_by_the_second_to_the_euro_zone_prices():
    abroad = surcharged(GIGA)
    assert abroad.calls(MOBILE) == charged(call("0,29", "30/1"), call("0,12", "1/1"))
    assert abroad.calls_received() == charged(call("0,01", "1/1"))
    assert abroad.sms(MOBILE) == charged(sms("0,09"), sms("0,02"))
    assert abroad.mms(MOBILE) == charged(mms("0,35", "per message"), mms("0,01", "per message"))
    usage_and_surcharge = [2 * amount for amount in by_the_kb("10,43", "jointly")]
    assert abroad.data() == plus_unrounded(FREE_DATA, usage_and_surcharge)


def test_giga_charges_the_surcharges_alone_within_a_plan():
    abroad = surcharged_with_a_pack(GIGA)
    assert abroad.calls(MOBILE) == charged(call("0,12", "1/1"))
    assert abroad.sms(MOBILE) == charged(sms("0,02"))
    assert abroad.mms(MOBILE) == charged(mms("0,01", "per message"))
    assert abroad.data() == plus_unrounded(FREE_DATA, by_the_kb("10,43", "jointly"))


@on_each(*PHONES, GIGA)
def test_free_numbers_premium_numbers_other_zones_and_messages_received_are_spared(phone):
    abroad = surcharged(phone)
    assert abroad.calls("112") == FREE_CALLS
    assert abroad.calls("800 123 456") == FREE_CALLS
    assert abroad.calls("703 512 345") == charged(call("3,69", "60/60"))
    assert abroad.sms_received() == FREE_SMS
    assert abroad.mms_received() == FREE_MMS
    assert abroad.minute(number_in("US")) == in_1a(phone).minute(number_in("US")).value


@on_each(*PHONES, GIGA)
def test_nothing_is_surcharged_at_home_or_beyond_1a(phone):
    for plain in (phone, phone.visiting("CH")):
        warned = plain.having(surcharged=True)
        assert warned.minute(MOBILE) == plain.minute(MOBILE).value
        assert warned.use("sms", MOBILE) == plain.use("sms", MOBILE).value
        assert warned.use("data", bytes_down=GB) == plain.use("data", bytes_down=GB).value


@on_each(*PHONES, GIGA)
def test_each_policy_looks_at_four_months_and_gives_two_weeks_to_change(phone):
    policy = phone.terms.fair_use
    assert (policy.months, policy.indicators, policy.warning_days) == (4, "either", 14)
    assert (policy.complaint_days, policy.extended_complaint_days) == (14, 30)
    assert policy.surcharges_from == ("warning" if phone == GIGA else "decision")
