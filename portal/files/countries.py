"""Where a subscriber was, from a code, a name, an MCC or an MCC and MNC."""

import re
import unicodedata
from collections import Counter
from functools import cache
from pathlib import Path
from typing import Any

from babel.core import get_global
from stdnum import numdb

from portal.files.errors import invalid
from portal.files.words import folded
from rating.home import HOME
from rating.places import PLACES, place_name
from rating.yamlfile import read_documents

_NETWORK = re.compile(r"([0-9]{3})(?:[-/ _:]?([0-9]{2,3}))?(?:\.0)?")
_SPELLINGS = {"ł": "l", "&": " and ", "saint ": "st "}


def read_country(text: str) -> str:
    written = folded("country", text)
    if not written:
        return HOME
    if written.upper() in PLACES:
        return written.upper()
    if network := _NETWORK.fullmatch(written):
        mcc, mnc = network.groups("")
        codes = _networks()
        if (
            place := codes.get(mcc + mnc)
            or codes.get(mcc + mnc.removeprefix("0"))
            or codes.get(mcc)
        ):
            return place
        cause = "is not the MCC of one known place. Write a code such as DE, SEA, AIR or SAT."
        raise invalid("country", text, cause)
    if place := _names().get(_key(written)):
        return place
    cause = "is not known. Write a code such as DE, a Polish or English name, or an MCC."
    raise invalid("country", text, cause)


def _key(name: str) -> str:
    name = name.lower()
    for spelling, usual in _SPELLINGS.items():
        name = name.replace(spelling, usual)
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name)))


@cache
def _overrides() -> Any:
    return read_documents(Path(__file__).with_suffix(".yaml"))[0]


@cache
def _names() -> dict[str, str]:
    three_letters = {
        alias: codes[0]
        for alias, codes in get_global("territory_aliases").items()
        if len(alias) == 3 and alias.isalpha() and len(codes) == 1 and codes[0] in PLACES
    }
    official = {place_name(code, language): code for code in PLACES for language in ("en", "pl")}
    common = {name: code for code, names in _overrides()["names"].items() for name in names}
    return {_key(name): code for name, code in (three_letters | official | common).items()}


@cache
def _networks() -> dict[str, str]:
    places = {}
    for _, mcc, _, _, networks in numdb.get("imsi").prefixes:
        countries = Counter(str(facts.get("cc")).upper() for _, _, _, facts, _ in networks)
        if known := [code for code, _ in countries.most_common() if code in PLACES]:
            places[mcc] = known[0]
    return places | dict(_overrides()["networks"])
