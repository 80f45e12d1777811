"""Places where a subscriber can be, or that a number can belong to."""

from functools import cache

from babel import Locale

OFF_LAND = {
    "SEA": {"en": "a ship or ferry", "pl": "statek lub prom"},
    "AIR": {"en": "an aircraft", "pl": "samolot"},
    "SAT": {"en": "a satellite network", "pl": "sieć satelitarna"},
}
# Unicode lists these beside ISO 3166: groupings, test codes, and parts of other countries.
_NOT_COUNTRIES = {"CP", "CQ", "DG", "EA", "EU", "EZ", "IC", "QO", "UN", "XA", "XB", "ZZ"}

PLACES = frozenset(
    set(filter(str.isalpha, map(str, Locale("en").territories))) - _NOT_COUNTRIES | set(OFF_LAND)
)


@cache
def place_name(code: str, language: str) -> str:
    if code in OFF_LAND:
        return OFF_LAND[code][language]
    return str(Locale(language).territories.get(code, code))
