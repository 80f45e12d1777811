"""GO! section V: Table 21, calls and messages from Poland to other countries."""

import pytest

from .arithmetic import call, charged, figure, mms, rows, sms
from .t_mobile import GO, MIX, PHONES, on_each
from .world import DIALLABLE, SATELLITE_NUMBERS, ZONE_1A, ZONE_1B, named, number_in

# Zone | a country in it | minute | SMS | MMS
TABLE_21 = rows("""
    1A | DE  |  1,00 | 0,31 | 2,46
    1  | CH  |  1,96 | 0,62 | 2,46
    2  | US  |  2,45 | 0,62 | 2,46
    3  | JP  |  4,54 | 0,62 | 2,46
    4  | SAT | 10,82 | 0,62 | 2,46
""")
MINUTE = {zone: figure(minute) for zone, _, minute, *_ in TABLE_21}

ZONES = {
    "1A": ZONE_1A,
    "1": ZONE_1B | named("Rosja RU"),
    "2": named("""
        Algieria DZ, Armenia AM, Australia AU, Azerbejdżan AZ, Egipt EG, Gruzja GE, Izrael IL,
        Kanada CA, Kazachstan KZ, Kirgizja KG, Libia LY, Maroko MA, Nowa Zelandia NZ,
        Tadżykistan TJ, Tunezja TN, Turcja TR, Turkmenia TM, USA US, Uzbekistan UZ
    """),
    "4": named("Sieci satelitarne SAT"),
}
ZONES["3"] = DIALLABLE.difference(*ZONES.values())


@pytest.mark.parametrize("row", TABLE_21, ids=lambda row: row[0])
def test_table_21_prices_started_minutes_sms_and_each_100_kb_of_an_mms(row):
    _, country, minute, text, picture = row
    for phone in PHONES:
        assert phone.calls(number_in(country)) == charged(call(minute, "60/60"))
        assert phone.sms(number_in(country)) == charged(sms(text))
        assert phone.mms(number_in(country)) == charged(mms(picture, "per 100 kB"))


@on_each(GO, GO.on("2023-06-12"), MIX.on("2024-03-12"))
def test_every_country_in_the_world_is_in_its_zone(phone):
    for zone, countries in ZONES.items():
        for country in sorted(countries):
            assert phone.minute(number_in(country)) == MINUTE[zone], country


@pytest.mark.parametrize("number", SATELLITE_NUMBERS)
def test_each_satellite_network_is_in_zone_4(number):
    assert GO.minute(number) == MINUTE["4"]


@pytest.mark.parametrize("country", ["GB", "GI"])
def test_britain_and_gibraltar_leave_zone_1a_with_2020(country):
    assert MIX.on("2020-12-31", "23:59:59").minute(number_in(country)) == MINUTE["1A"]
    assert MIX.on("2021-01-01", "00:00").minute(number_in(country)) == MINUTE["1"]


@pytest.mark.parametrize("country", ["UA", "MD"])
def test_ukraine_and_moldova_join_zone_1a_with_2026(country):
    for phone in PHONES:
        assert phone.on("2025-12-31", "23:59:59").minute(number_in(country)) == MINUTE["1"]
        assert phone.on("2026-01-01", "00:00").minute(number_in(country)) == MINUTE["1A"]
