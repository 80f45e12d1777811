"""GO! sections 4.3 to 4.6: Tables 16 to 20."""

from .arithmetic import FREE_CALLS, call, charged
from .phone import UNRATED
from .t_mobile import (
    GO,
    GO_STRUCK_OUT,
    T_AFTER_OFFER,
    T_OFFER,
    beyond_1a,
    domestic_call,
    domestic_call_in_1a,
    in_1a,
    on_each,
)

STARRED = ("*9602", "*2222")
CUSTOMER_SERVICE = ("+48 602 960 200", "+48 888 00 2222", "602900", "+48 602 900 000")

without_mix_table_4 = on_each(GO_STRUCK_OUT, GO, T_OFFER, T_AFTER_OFFER)


def everywhere_abroad(phone):
    return [in_1a(phone), *(abroad for abroad, _ in beyond_1a(phone))]


@on_each()
def test_table_16_customer_service_is_free_at_home_until_a_consultant_answers(phone):
    for number in STARRED + CUSTOMER_SERVICE:
        assert phone.calls(number) == FREE_CALLS
        assert phone.calls(number, tag="consultant") == charged(domestic_call(phone))


@on_each()
def test_table_16_customer_service_is_free_in_1a_until_a_consultant_answers(phone):
    priced_by_mix_table_4 = phone.tariff in ("mix", "heyah")
    for number in CUSTOMER_SERVICE[1:] if priced_by_mix_table_4 else CUSTOMER_SERVICE:
        assert in_1a(phone).calls(number) == FREE_CALLS
        assert in_1a(phone).calls(number, tag="consultant") == charged(*domestic_call_in_1a(phone))


@on_each()
def test_table_16_customer_service_beyond_1a_costs_a_call_to_poland(phone):
    for abroad, legs in beyond_1a(phone):
        for number in CUSTOMER_SERVICE:
            assert abroad.calls(number) == charged(legs.call_to_poland)
            assert abroad.calls(number, tag="consultant") == charged(legs.call_to_poland)


@on_each()
def test_table_16_starred_customer_service_numbers_do_not_work_abroad(phone):
    for abroad in everywhere_abroad(phone):
        for number in STARRED:
            assert abroad.minute(number) == UNRATED
            assert abroad.minute(number, tag="consultant") == UNRATED


@on_each()
def test_table_16_the_top_up_line_is_free_at_home_and_priced_per_call_beyond_1a(phone):
    assert phone.calls("*9898") == FREE_CALLS
    assert phone.calls("+48 9898") == FREE_CALLS
    for abroad, _ in beyond_1a(phone):
        assert abroad.calls("+48 9898") == charged(call("6,75", "per call"))


@without_mix_table_4
def test_table_16_the_top_up_line_is_free_in_1a_but_its_starred_form_fails_abroad(phone):
    assert in_1a(phone).calls("+48 9898") == FREE_CALLS
    for abroad in everywhere_abroad(phone):
        assert abroad.minute("*9898") == UNRATED


@on_each()
def test_tables_17_and_18_price_26_and_47_as_domestic_plus_a_call_to_poland_beyond_1a(phone):
    for number in ("261 234 567", "477 212 345"):
        assert phone.calls(number) == charged(domestic_call(phone))
        assert in_1a(phone).calls(number) == charged(*domestic_call_in_1a(phone))
        for abroad, legs in beyond_1a(phone):
            assert abroad.calls(number) == charged(domestic_call(phone), legs.call_to_poland)


@on_each()
def test_table_19_prices_19_and_118_as_domestic_and_only_at_home(phone):
    for number in ("19000", "19115", "19999", "118000", "118913", "118999"):
        assert phone.calls(number) == charged(domestic_call(phone))
        for abroad in everywhere_abroad(phone):
            assert abroad.minute(number) == UNRATED


@on_each()
def test_table_20_makes_116_free_in_poland_and_1a_and_a_call_to_poland_beyond(phone):
    for number in ("116000", "116111", "116999"):
        assert phone.calls(number) == FREE_CALLS
        assert in_1a(phone).calls(number) == FREE_CALLS
        for abroad, legs in beyond_1a(phone):
            assert abroad.calls(number) == charged(legs.call_to_poland)


@on_each()
def test_short_service_numbers_of_the_wrong_length_have_no_price(phone):
    for number in ("1911", "191155", "11891", "1189133", "11611", "1161111"):
        assert phone.minute(number) == UNRATED
