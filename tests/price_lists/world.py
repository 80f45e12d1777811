"""Countries as the lists name them, and a number to dial in each."""

from functools import cache

import phonenumbers

SATELLITE_NUMBERS = ("+870 772 123 456", "+881 6 1234 5678", "+882 16 1234 5678")
DIALLABLE = frozenset(phonenumbers.SUPPORTED_REGIONS - {"PL", "EH"} | {"SAT"})
WITHOUT_NUMBERS = frozenset({"AQ", "BV", "EH", "GS", "HM", "PN", "TF", "UM", "SEA", "AIR"})
ABROAD = DIALLABLE | WITHOUT_NUMBERS


def named(printed):
    """The codes of a printed list of countries, typed as `Polish name CODE, ...`."""
    return frozenset(entry.split()[-1] for entry in printed.split(","))


@cache
def number_in(country):
    if country == "SAT":
        return SATELLITE_NUMBERS[0]
    if country == "MF":  # the library's own example is in a range shared with Saint-Barthélemy
        return "+590 590 77 12 34"
    example = phonenumbers.example_number(country)
    assert phonenumbers.region_code_for_number(example) == country
    return phonenumbers.format_number(example, phonenumbers.PhoneNumberFormat.E164)


# The T-Mobile lists describe zones 1A and 1B without naming their members. These are the members
# from 2021 to 2025.
ZONE_1A = named("""
    Austria AT, Belgia BE, Bułgaria BG, Chorwacja HR, Cypr CY, Czechy CZ, Dania DK, Estonia EE,
    Finlandia FI, Francja FR, Grecja GR, Hiszpania ES, Holandia NL, Irlandia IE, Litwa LT,
    Luksemburg LU, Łotwa LV, Malta MT, Niemcy DE, Portugalia PT, Rumunia RO, Słowacja SK,
    Słowenia SI, Szwecja SE, Węgry HU, Włochy IT,
    Gujana Francuska GF, Gwadelupa GP, Martynika MQ, Reunion RE, Majotta YT, Saint-Martin MF,
    Wyspy Alandzkie AX, Islandia IS, Liechtenstein LI, Norwegia NO, Watykan VA
""")
ZONE_1B = named("""
    Andora AD, Albania AL, Bośnia i Hercegowina BA, Białoruś BY, Szwajcaria CH, Wyspy Owcze FO,
    Wielka Brytania GB, Guernsey GG, Gibraltar GI, Wyspa Man IM, Jersey JE, Monako MC, Mołdawia MD,
    Czarnogóra ME, Macedonia Północna MK, Serbia RS, San Marino SM, Ukraina UA, Kosowo XK
""")
ZONE_3 = named("Kazachstan KZ, Kuba CU, Rosja RU, Turkmenistan TM, promy i statki SEA")
ZONE_2 = ABROAD - ZONE_1A - ZONE_1B - ZONE_3
ROAMING_ZONES = {"1A": ZONE_1A, "1B": ZONE_1B, "2": ZONE_2, "3": ZONE_3}

# A place in each zone, in every year and on every T-Mobile list.
PLACE_IN = {"PL": "PL", "1A": "DE", "1B": "CH", "2": "US", "3": "CU"}


def _ends(prefixes, lengths):
    return [
        prefix.ljust(length, digit)
        for prefix in prefixes
        for length, digit in zip(lengths, "09", strict=True)
    ]


def numbers_to_call(ranges):
    """The first and last number of each printed range, such as `801X *81X`."""
    prefixes = ranges.upper().replace("X", "").split()
    starred = [prefix for prefix in prefixes if prefix.startswith("*")]
    national = [prefix for prefix in prefixes if prefix not in starred]
    return _ends(starred, (4, 6)) + _ends(national, (9, 9))


def short_codes(printed_range):
    """A short and a six-digit code from the two ends of a printed range, such as `72X`."""
    prefix = printed_range[:-1]
    return _ends([prefix], (len(prefix) + 2, 6))
