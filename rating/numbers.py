"""Phone numbers: one spelling for each, and what kind of number it is."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

import phonenumbers

from rating.home import HOME

Kind = Literal["mobile", "fixed", "foreign", "email", "unknown"]

NATIONAL_DIGITS = 9
ANY_MOBILE = "500000000"
"""Stands for an ordinary Polish mobile in a quote."""
_HOME_CODE = str(phonenumbers.country_code_for_region(HOME))
_SATELLITE_CODES = ("+870", "+881", "+88216")
_PUNCTUATION = re.compile(r"[\s\-./()\u2010-\u2015]")
_DIGITS = re.compile(r"\+?[0-9*]+#?")


def _home_pattern(kind: str) -> re.Pattern[str]:
    metadata = phonenumbers.PhoneMetadata.metadata_for_region(HOME)
    return re.compile(getattr(metadata, kind).national_number_pattern)


_MOBILE = _home_pattern("mobile")
_FIXED = _home_pattern("fixed_line")


class Number(NamedTuple):
    kind: Kind
    country: str = ""
    """Where a foreign number belongs."""


_IS_MOBILE, _IS_FIXED, _IS_EMAIL, _IS_UNKNOWN = (
    Number("mobile"),
    Number("fixed"),
    Number("email"),
    Number("unknown"),
)


def is_national(number: str) -> bool:
    return len(number) == NATIONAL_DIGITS and number.isascii() and number.isdigit()


def normalise(dialled: str) -> str:
    """The one spelling of a number.

    Polish numbers lose their calling code (`601234567`, `7255`, `*9898`), foreign ones start with
    a plus, and anything else, such as an e-mail address or a sender's name, is only trimmed.
    """
    if is_national(dialled):
        return dialled
    if dialled[:3] == f"+{_HOME_CODE}" and is_national(dialled[3:]):
        return dialled[3:]
    number = _PUNCTUATION.sub("", dialled)
    if number.startswith("00"):
        number = f"+{number[2:]}"
    if not _DIGITS.fullmatch(number):
        return dialled.strip()
    if number.startswith(f"+{_HOME_CODE}"):
        return number[3:] or number
    for prefix in (_HOME_CODE, "0"):
        if number.startswith(prefix) and is_national(number[len(prefix) :]):
            return number[len(prefix) :]
    if number.isdigit() and len(number) > NATIONAL_DIGITS and _lost_its_plus(number):
        return f"+{number}"
    return number


def line_number(typed: str) -> str | None:
    """The nine digits of a subscriber's number in any spelling, or None if it is not one."""
    number = normalise(typed)
    return number if is_national(number) and number[0] != "0" else None


def identify(number: str) -> Number:
    """What the numbering plans say about a normalised number. Price lists may know better."""
    if len(number) == NATIONAL_DIGITS:
        if _MOBILE.fullmatch(number):
            return _IS_MOBILE
        if _FIXED.fullmatch(number):
            return _IS_FIXED
    if "@" in number:
        return _IS_EMAIL
    return _identify_foreign(number) if number.startswith("+") else _IS_UNKNOWN


def spaced(number: str) -> str:
    """A normalised number as people write it: `601 234 567`, `22 123 45 67`, `+49 30 123456`."""
    if is_national(number):
        if identify(number).kind == "fixed":
            return f"{number[:2]} {number[2:5]} {number[5:7]} {number[7:]}"
        return f"{number[:3]} {number[3:6]} {number[6:]}"
    if identify(number).kind == "foreign" and (parsed := _parse(number)):
        return phonenumbers.format_number(parsed, phonenumbers.PhoneNumberFormat.INTERNATIONAL)
    return number


def _parse(number: str) -> phonenumbers.PhoneNumber | None:
    if not (number.isascii() and number[1:].isdigit()):
        return None
    try:
        return phonenumbers.parse(number)
    except phonenumbers.NumberParseException:
        return None


@lru_cache(maxsize=1 << 14)
def _lost_its_plus(digits: str) -> bool:
    parsed = _parse(f"+{digits}")
    return parsed is not None and phonenumbers.is_valid_number(parsed)


@lru_cache(maxsize=1 << 12)
def _identify_foreign(number: str) -> Number:
    parsed = _parse(number)
    if parsed is None or (
        phonenumbers.is_possible_number_with_reason(parsed)
        != phonenumbers.ValidationResult.IS_POSSIBLE
    ):
        return _IS_UNKNOWN
    if number.startswith(_SATELLITE_CODES):
        return Number("foreign", "SAT")
    # A range that the numbering data does not know yet goes to its calling code's main country.
    country = phonenumbers.region_code_for_number(parsed)
    country = country or phonenumbers.region_code_for_country_code(parsed.country_code or 0)
    if country == phonenumbers.REGION_CODE_FOR_NON_GEO_ENTITY:
        return _IS_UNKNOWN
    return Number("foreign", country)
