"""Cells that hold text: ids, names, keywords and phone numbers."""

import re
import unicodedata
from collections.abc import Sequence
from typing import TypeVar

from portal.files import limits
from portal.files.errors import invalid, missing
from rating.numbers import line_number, normalise

Word = TypeVar("Word", bound=str)

_EMPTY = frozenset({"NULL", r"\N"})
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_OTHER_SPACE = re.compile(r"[^\S ]")
_UNDECODABLE = re.compile("[\ufffd\ud800-\udfff]")
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")
_KEPT_AS_TEXT = re.compile(r'="(.*)"')
_SHEET_ERROR = re.compile(r"#(?:[A-ZĄĆĘŁŃÓŚŹŻ./0]{3,12}[!?]|N/[AD]|#{2,})")
_SHORTENED = re.compile(r"[0-9](?:[.,][0-9]+)?[Ee]\+[0-9]+")
_SHORTENED_PHONE = re.compile(r"[+-]?[0-9]+(?:[.,][0-9]+)?[Ee][+-]?[0-9]+")
_PHONE_AS_FRACTION = re.compile(r"(\+?[0-9]{3,})[.,]00?")
_PHONE_IN_THOUSANDS = re.compile(r"[0-9]{1,3}(?:,[0-9]{3})+")

ID_LETTERS = f"[0-9A-Za-z_.:/@-]{{1,{limits.TEXT_CHARACTERS}}}"
is_ordinary_id = re.compile(f"(?!NULL$){ID_LETTERS}").fullmatch
"""Such an id needs no tidying."""
as_home_number = re.compile(r"(?:\+?48)?([1-9][0-9]{8})").fullmatch

LOST_DIGITS = (
    "was shortened by a spreadsheet, and its last digits are lost. "
    "Export the file again with this column formatted as text."
)


def tidy(column: str, text: str, longest: int = limits.TEXT_CHARACTERS) -> str:
    """A cell without its padding and invisible marks, if it is fit to be stored."""
    text = text.strip()
    if len(text) > longest:
        raise invalid(column, text, f"is longer than {longest} characters. Shorten it.")
    if not (text.isascii() and text.isprintable()):
        text = _OTHER_SPACE.sub(" ", _INVISIBLE.sub("", text)).strip()
        if _UNDECODABLE.search(text):
            cause = "is not readable in the file's encoding. Save it as UTF-8, or give --encoding."
            raise invalid(column, text, cause)
        if _CONTROL.search(text):
            raise invalid(column, text, "holds a control character. Remove it.")
        text = unicodedata.normalize("NFC", text)[:longest]
    if text[:1] not in "=#N\\":
        return text
    if _SHEET_ERROR.fullmatch(text):
        raise invalid(column, text, "is a spreadsheet's error mark. Put the real value there.")
    if kept := _KEPT_AS_TEXT.fullmatch(text):
        return kept[1].strip()
    return "" if text in _EMPTY else text


def folded(column: str, text: str) -> str:
    """A tidy cell in lower case, with full-width letters and digits as ordinary ones."""
    return unicodedata.normalize("NFKC", tidy(column, text)).lower()


def read_id(column: str, text: str) -> str:
    if is_ordinary_id(text):
        return text
    text = tidy(column, text)
    if "+" in text and _SHORTENED.fullmatch(text):
        raise invalid(column, text, LOST_DIGITS)
    return text


def read_keyword(column: str, text: str, words: Sequence[Word], default: Word | None) -> Word:
    word = folded(column, text) or default
    if word in words:
        return words[words.index(word)]
    choices = f"Write {', '.join(words[:-1])} or {words[-1]}."
    raise invalid(column, text, f"is not known. {choices}") if word else missing(column, choices)


def read_number(text: str) -> str:
    return normalise(_as_dialled("number", text))


def read_line(text: str) -> str:
    if home := as_home_number(text):
        return home[1]
    if not (typed := _as_dialled("line", text)):
        return ""
    if line := line_number(typed):
        return line
    cause = "is not a subscriber's number. Write its nine digits, with or without +48."
    raise invalid("line", text, cause)


def _as_dialled(column: str, text: str) -> str:
    """Undo what a spreadsheet does to a phone number, or refuse it where that cannot be done."""
    text = tidy(column, text, limits.ADDRESS_CHARACTERS).removeprefix("'")
    if not text.isascii() and (plain := unicodedata.normalize("NFKC", text)).isascii():
        text = plain[: limits.ADDRESS_CHARACTERS]
    if _SHORTENED_PHONE.fullmatch(text):
        raise invalid(column, text, LOST_DIGITS)
    if text[:1] in ("=", "-") and text[1:].lstrip("+").replace("-", "").isdigit():
        cause = "was taken for a sum by a spreadsheet. Write the number again, formatted as text."
        raise invalid(column, text, cause)
    if fraction := _PHONE_AS_FRACTION.fullmatch(text):
        return fraction[1]
    return text.replace(",", "") if _PHONE_IN_THOUSANDS.fullmatch(text) else text
