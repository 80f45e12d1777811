"""A GIGAmobile line with no plan, and the list's zones."""

from .phone import Phone
from .world import ABROAD, named

GIGA = Phone("giga", "2024-03-12")

ZONES = {
    "Euro": named("""
        Austria AT, Azory PT, Belgia BE, Bułgaria BG, Chorwacja HR, Cypr CY, Czechy CZ, Dania DK,
        Estonia EE, Finlandia FI, Francja FR, Grecja GR, Gujana Francuska GF, Gwadelupa GP,
        Hiszpania ES, Holandia NL, Irlandia IE, Islandia IS, Liechtenstein LI, Litwa LT,
        Luksemburg LU, Łotwa LV, Madera PT, Malta MT, Martynika MQ, Niemcy DE, Norwegia NO,
        Portugalia PT, Reunion RE, Rumunia RO, Słowacja SK, Słowenia SI, Szwecja SE, Watykan VA,
        Węgry HU, Włochy IT, Wyspy Kanaryjskie ES
    """),
    "1": named("""
        Albania AL, Andora AD, Białoruś BY, Bośnia i Hercegowina BA, Czarnogóra ME, Gibraltary GI,
        Grenlandia GL, Kanada CA, Macedonia MK, Mołdawia MD, Monako MC, Republika Kosowa XK,
        Rosja RU, San Marino SM, Serbia RS, Stany Zjednoczone US, Szwajcaria CH, Turcja TR,
        Ukraina UA, Wielka Brytania GB, Wyspy Owcze FO
    """),
    "3": named("Sieci satelitarne SAT"),
}
ZONES["2"] = ABROAD.difference(*ZONES.values())

PLACE_IN = {"PL": "PL", "Euro": "DE", "1": "US", "2": "JP", "3": "SAT"}


def in_zone(zone):
    return GIGA.visiting(PLACE_IN[zone])
