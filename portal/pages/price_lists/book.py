"""A whole edition in one language, and the way from a clause to its row."""

from datetime import date
from functools import cache
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.subscribers.tariffs import catalogue
from portal.pages import formats
from portal.pages.price_lists.account_terms import account_terms
from portal.pages.price_lists.roaming_terms import roaming_terms
from portal.pages.price_lists.rule_sheets import rule_sheets
from portal.pages.price_lists.sheets import Sheet
from rating.catalogue import Edition
from rating.prices import Cite

PARTS = {
    "home": _("In Poland"),
    "international": _("To other countries"),
    "roaming": _("Roaming"),
    "limits": _("Limits abroad"),
    "premium": _("Premium"),
    "special": _("Special numbers"),
    "account": _("Account and fees"),
}


class Book(NamedTuple):
    sheets: list[Sheet]
    places: dict[tuple[str, str], tuple[str, str]]
    """By price list and row: the part and the anchor."""


class Source(NamedTuple):
    """A clause, with the address of its row if the price list still has it."""

    words: str
    url: str
    stand_in: bool


def book_of(edition: Edition) -> Book:
    return _book_in(edition, formats.language())


@cache
def _book_in(edition: Edition, language: str) -> Book:
    sheets = [*rule_sheets(edition), *roaming_terms(edition), *account_terms(edition)]
    places: dict[tuple[str, str], tuple[str, str]] = {}
    for sheet in sheets:
        price_list = sheet.cite.price_list
        for key in _keys(sheet.cite) if sheet.anchor else ():
            places.setdefault((price_list, key), (sheet.part, sheet.anchor))
        for _row, figure in sheet.figures():
            places |= {(price_list, key): (sheet.part, figure.anchor) for key in figure.keys}
    return Book(sheets, places)


def _keys(cite: Cite) -> tuple[str, str]:
    """The clauses of one section of the terms share a row."""
    return f"{cite.row} {cite.clause.en}", cite.row


def part_url(tariff_id: str, part: str, day: date | None, anchor: str = "") -> str:
    url = reverse("price_list", args=[tariff_id, part])
    return url + (f"?on={day}" if day else "") + (f"#{anchor}" if anchor else "")


def source_of(cite: Cite, tariff_id: str, day: date) -> Source:
    """A clause as it stood in a tariff on a day. Stored charges outlive both."""
    words = formats.clause(cite)
    tariff = catalogue().get(tariff_id)
    if tariff and (edition := tariff.edition_on(day)):
        places = book_of(edition).places
        for key in _keys(cite):
            if place := places.get((cite.price_list, key)):
                return Source(words, part_url(tariff_id, place[0], day, place[1]), cite.stand_in)
    return Source(words, "", cite.stand_in)
