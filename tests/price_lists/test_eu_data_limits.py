"""The EU data limit of an open pack and the rate beyond it: GO! Table 22 and Mix Table 1."""

from math import ceil

import pytest

from .arithmetic import GB, KB, MB, figure, half_up, rows, zl
from .giga import GIGA
from .t_mobile import GO, GO_STRUCK_OUT, HEYAH, MIX, T_OFFER, in_1a, on_each

# Pairs of columns: fee | limit in GB
GO_TABLE_22 = rows("""
     0,00 |  0,00 |    15 |  2,88 |    33 |  6,33
     0,28 |  0,05 |    16 |  3,07 |    34 |  6,52
     0,50 |  0,10 |    17 |  3,26 |    35 |  6,71
        1 |  0,19 |    18 |  3,45 |    36 |  6,90
        2 |  0,38 |    19 |  3,64 |    37 |  7,09
        3 |  0,58 | 19,99 |  3,83 |    38 |  7,29
        4 |  0,77 |    20 |  3,83 |    39 |  7,48
     4,99 |  0,96 |    21 |  4,03 |    40 |  7,67
        5 |  0,96 |    22 |  4,22 |    41 |  7,86
        6 |  1,15 |    23 |  4,41 |    42 |  8,05
        7 |  1,34 |    24 |  4,60 |    43 |  8,25
        8 |  1,53 |    25 |  4,79 |    44 |  8,44
        9 |  1,73 |    26 |  4,99 |    45 |  8,63
     9,99 |  1,92 |    27 |  5,18 |    46 |  8,82
       10 |  1,92 |    28 |  5,37 |    47 |  9,01
       11 |  2,11 |    29 |  5,56 |    48 |  9,20
       12 |  2,30 | 29,99 |  5,75 |    49 |  9,40
       13 |  2,49 |    30 |  5,75 |    50 |  9,59
       14 |  2,68 |    31 |  5,94 |    60 | 11,50
    14,99 |  2,87 |    32 |  6,14 |   100 | 19,17
""")
MIX_TABLE_1 = rows("""
     0,00 |  0,00 |    13 |  1,56 |    28 |  3,35 |    44 |  5,27
     0,28 |  0,03 |    14 |  1,68 |    29 |  3,47 |    45 |  5,39
     0,50 |  0,06 | 14,99 |  1,79 | 29,99 |  3,59 |    46 |  5,51
        1 |  0,12 |    15 |  1,80 |    30 |  3,59 |    47 |  5,63
        2 |  0,24 |    16 |  1,92 |    31 |  3,71 |    48 |  5,75
        3 |  0,36 |    17 |  2,04 |    32 |  3,83 |    49 |  5,87
        4 |  0,48 |    18 |  2,16 |    33 |  3,95 |    50 |  5,99
     4,99 |  0,60 |    19 |  2,27 |    34 |  4,07 |    55 |  6,58
        5 |  0,60 | 19,99 |  2,39 |    35 |  4,19 |    60 |  7,18
        6 |  0,72 |    20 |  2,39 |    36 |  4,31 |    65 |  7,78
        7 |  0,84 |    21 |  2,51 |    37 |  4,43 |    70 |  8,38
        8 |  0,96 |    22 |  2,63 |    38 |  4,55 |    75 |  8,98
        9 |  1,08 |    23 |  2,75 |    39 |  4,67 |    80 |  9,58
     9,99 |  1,20 |    24 |  2,87 |    40 |  4,79 |    85 | 10,18
       10 |  1,20 |    25 |  2,99 |    41 |  4,91 |    90 | 10,78
       11 |  1,32 |    26 |  3,11 |    42 |  5,03 |    95 | 11,37
       12 |  1,44 |    27 |  3,23 |    43 |  5,15 |   100 | 11,97
""")
TABLES = {
    GO_STRUCK_OUT: GO_TABLE_22,
    GO: GO_TABLE_22,
    T_OFFER: GO_TABLE_22,
    GIGA: GO_TABLE_22,
    MIX: MIX_TABLE_1,
    HEYAH: MIX_TABLE_1,
}
OVERAGE_PER_GB = {
    GO_STRUCK_OUT: "10,43",
    GO: "10,43",
    T_OFFER: "10,43",
    GIGA: "10,43",
    MIX: "16,73",
    HEYAH: "16,73",
}
KB_PER_GB = GB // KB


def limit_kb(phone, fee, pack_gb=1000):
    return phone.terms.eu_data_limits.limit_kb(figure(fee), pack_gb * KB_PER_GB)


@on_each(*TABLES)
def test_each_printed_fee_gets_its_printed_limit_rounded_up_to_a_kb(phone):
    printed = {
        fee: gb for row in TABLES[phone] for fee, gb in zip(row[::2], row[1::2], strict=True)
    }
    assert set(phone.terms.eu_data_limits.gb_by_fee) == set(map(figure, printed))
    for fee, gb in printed.items():
        assert limit_kb(phone, fee) == ceil(zl(gb) * KB_PER_GB), fee


@pytest.mark.parametrize(
    ("phone", "fee", "gb"),
    [
        (GO, "55", "10,55"),  # 55 × 19,17 ÷ 100 = 10,5435
        (GO, "200", "38,34"),
        (MIX, "52", "6,23"),  # 52 × 11,97 ÷ 100 = 6,2244
    ],
    ids=str,
)
def test_any_other_fee_is_scaled_from_the_last_row_and_rounded_up(phone, fee, gb):
    assert limit_kb(phone, fee) == ceil(zl(gb) * KB_PER_GB)


@on_each(*TABLES)
def test_the_limit_is_never_above_the_pack(phone):
    assert limit_kb(phone, "100", pack_gb=5) == 5 * KB_PER_GB


@on_each(GO_STRUCK_OUT, GO, T_OFFER, MIX, HEYAH)
def test_the_warning_comes_with_50_mb_left(phone):
    assert phone.terms.eu_data_limits.warn_at == 50 * MB // KB


@on_each(*OVERAGE_PER_GB)
def test_beyond_the_limit_each_kb_costs_the_rate_per_gb_unrounded_and_no_surcharge(phone):
    allowance = phone.pack(data=50 * KB_PER_GB, eu_data=0)
    for surcharged in (False, True):
        abroad = in_1a(phone).having(allowance, surcharged=surcharged)
        for kb in (1, 1024, KB_PER_GB, 3 * KB_PER_GB + 1):
            expected = half_up(zl(OVERAGE_PER_GB[phone]) * kb / KB_PER_GB, 8)
            assert abroad.use("data", bytes_down=kb * KB) == expected
