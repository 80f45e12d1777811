"""GIGAmobile section 1: the plans, the packs and their top-ups."""

import pytest

from .arithmetic import GB, KB, MB, figure, rows
from .giga import GIGA

# Plan | numbers | GB for each | activation | a month: open-ended | on 12 months | on 24 months
PLANS = rows("""
    KOMFORT   | 1 |  5 |  29,00 |  44,00 |  34,00 |  24,00
    KOMFORT   | 1 | 10 |  29,00 |  49,00 |  39,00 |  29,00
    KOMFORT   | 1 | 25 |  29,00 |  59,00 |  49,00 |  39,00
    KOMFORT   | 1 | 50 |  29,00 |  79,00 |  69,00 |  59,00
    DUET      | 2 |  5 |  49,00 |  69,00 |  59,00 |  49,00
    DUET      | 2 | 10 |  49,00 |   75,0 |   65,0 |   55,0
    DUET      | 2 | 25 |  49,00 |  89,00 |  79,00 |  69,00
    DUET      | 2 | 50 |  49,00 | 119,00 | 109,00 |  99,00
    Family    | 4 |  5 |  69,00 | 116,00 | 106,00 |  96,00
    Family    | 4 | 10 |  69,00 | 136,00 | 126,00 | 116,00
    Family    | 4 | 25 |  69,00 | 176,00 | 166,00 | 156,00
    Family    | 4 | 50 |  69,00 | 256,00 | 246,00 | 236,00
    Exclusive | 5 |  5 |  79,00 | 140,00 | 130,00 | 120,00
    Exclusive | 5 | 10 |  79,00 | 165,00 | 155,00 | 145,00
    Exclusive | 5 | 25 |  79,00 | 215,00 | 205,00 | 195,00
    Exclusive | 5 | 50 |  79,00 | 315,00 | 305,00 | 295,00
""")
PACKS = {
    250 * MB: "0,00",
    1 * GB: "3,49",
    2 * GB: "3,99",
    4 * GB: "7,99",
    5 * GB: "9,99",
    6 * GB: "14,99",
    10 * GB: "19,99",
    20 * GB: "39,99",
    30 * GB: "49,99",
    40 * GB: "69,99",
    60 * GB: "99,99",
}
TOP_UPS = {
    1 * GB: "4,99",
    2 * GB: "7,99",
    5 * GB: "19,99",
    10 * GB: "29,99",
    30 * GB: "49,99",
}


@pytest.mark.parametrize("row", PLANS, ids=lambda row: f"{row[0]}-{row[2]}")
def test_each_plan_has_its_numbers_data_activation_and_three_monthly_fees(row):
    name, numbers, gb, activation, open_ended, one_year, two_years = row
    plan = GIGA.terms.plans.offers[f"{name.lower()}-{gb}"]

    assert (plan.numbers, plan.data * KB) == (int(numbers), int(gb) * GB)
    assert plan.activation == figure(activation)
    assert plan.monthly == {0: figure(open_ended), 12: figure(one_year), 24: figure(two_years)}


def test_there_are_no_other_plans_and_all_have_unlimited_calls_sms_and_mms():
    assert len(GIGA.terms.plans.offers) == len(PLANS)
    assert set(GIGA.terms.plans.unlimited) == {"voice", "sms", "mms"}


def test_section_5_9_keeps_the_gb_limit_for_30_days():
    assert GIGA.terms.plans.eu_limit_days == 30


@pytest.mark.parametrize(("kind", "printed"), [("monthly", PACKS), ("top_up", TOP_UPS)])
def test_each_pack_and_pack_top_up_has_its_size_and_fee(kind, printed):
    offered = [
        (pack.data * KB, pack.fee) for pack in GIGA.terms.packs.values() if pack.kind == kind
    ]
    assert sorted(offered) == [(size, figure(fee)) for size, fee in printed.items()]
