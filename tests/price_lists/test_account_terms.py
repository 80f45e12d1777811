"""What the lists print besides usage: top-ups, premium limits, the roaming data cap and fees."""

from decimal import Decimal

import pytest

from .arithmetic import figure
from .giga import GIGA
from .t_mobile import GO, GO_STRUCK_OUT, HEYAH, MIX, PHONES, T_OFFER, on_each

# GO! Table 12: from, to, days of validity.
STRUCK_OUT_BANDS = [(5, 29, 31), (30, 49, 60), (50, 99, 100), (100, 500, 150)]
CURRENT_BANDS = [
    (5, 9, 5),
    (10, 19, 10),
    (20, 24, 20),
    (25, 49, 31),
    (50, 99, 100),
    (100, 500, 150),
]
BANDS = {
    GO_STRUCK_OUT: STRUCK_OUT_BANDS,
    GO: CURRENT_BANDS,
    MIX: STRUCK_OUT_BANDS,
    MIX.on("2024-03-12"): STRUCK_OUT_BANDS,
    HEYAH: STRUCK_OUT_BANDS,
}


@on_each(*BANDS)
def test_table_12_gives_each_whole_amount_its_validity_and_31_passive_days(phone):
    prepaid = phone.terms.prepaid
    for lowest, highest, days in BANDS[phone]:
        for amount in range(lowest, highest + 1):
            assert prepaid.days_for(Decimal(amount)) == days, amount
    for amount in ("4", "501", "20,50"):
        assert prepaid.days_for(figure(amount)) is None
    assert prepaid.passive_days == 31


@on_each(*BANDS)
def test_table_13_extends_validity_by_30_days_for_3_zl(phone):
    extension = phone.terms.prepaid.extension
    assert (extension.fee, extension.days) == (figure("3,00"), 30)


@on_each(*PHONES, GIGA)
def test_section_4_2_sets_the_premium_limit_levels_and_the_limits_on_purchases(phone):
    premium = phone.terms.premium
    assert premium.limits == (0, 35, 75, 100, 200, 500, 1000)
    assert premium.default_limit == 35
    assert (premium.purchase_limit_eur, premium.monthly_purchase_limit_eur) == (50, 300)


@on_each(GO, T_OFFER, GIGA, MIX)
def test_a_year_of_purchases_uses_the_euro_rate_of_the_october_before(phone):
    rates = [phone.terms.euro_rate(year) for year in (2023, 2024, 2025)]
    assert rates == [figure("4,7089"), figure("4,4475"), figure("4,3530")]


@pytest.mark.parametrize(
    ("phone", "amount", "blocks"),
    [
        (GO_STRUCK_OUT, "289,84", 2),
        (GO, "289,84", 2),
        (T_OFFER, "289,84", 2),
        (GIGA, "289,84", 2),
        (MIX, "258,61", 1),
        (HEYAH, "258,61", 1),
    ],
    ids=str,
)
def test_the_roaming_data_cap_has_its_printed_amount_and_number_of_blocks(phone, amount, blocks):
    cap = phone.terms.roaming_data_cap
    assert (cap.amount, cap.blocks, cap.warn_at) == (figure(amount), blocks, figure("0,80"))


@on_each(*PHONES, GIGA)
def test_prices_include_23_percent_vat(phone):
    assert phone.terms.vat_rate == figure("0,23")


@on_each()
def test_tables_7_to_9_price_one_off_services(phone):
    fees = phone.terms.fees
    assert fees["move_to_postpaid"].price == 0
    assert fees["service_list"].price == figure("5,00")
    assert fees["itemised_bill"].price == figure("10,00")
    assert fees["sim_swap"].price == figure("10,00")
    assert fees["faulty_sim_swap"].price == 0


def test_giga_section_2_prices_one_off_services():
    fees = GIGA.terms.fees
    assert fees["sim_swap"].price == figure("30,00")
    assert fees["duplicate"].price == figure("5,00")
    assert fees["itemised_bill"].price == 0
    assert fees["transfer"].price == figure("49,00")
    assert fees["number_activation"].price == figure("49,00")
