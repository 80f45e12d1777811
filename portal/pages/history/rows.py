"""Ledger entries as rows of a list, and the days that they fall on."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from django.db.models import QuerySet, Sum
from django.db.models.functions import TruncDate
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from accounts.charging.models import Usage
from accounts.ledger.models import Entry
from accounts.subscribers.models import Line
from portal.pages import formats
from portal.pages.history.categories import SPENDING
from portal.pages.history.looks import KIND_ICONS, USAGE_LOOKS
from portal.pages.history.periods import entries_between
from portal.pages.paging import Page
from rating import wording
from rating.charges import Charge
from rating.home import HOME, HOME_TIME, day_of
from rating.money import ZERO
from rating.numbers import spaced
from rating.places import place_name


class Badge(NamedTuple):
    text: str
    tone: str


@dataclass(frozen=True)
class Row:
    entry: Entry
    icon: str
    tone: str
    title: str
    notes: list[str]
    badges: list[Badge]
    payers: list[str]
    """The packs and plans that paid."""


@dataclass(frozen=True)
class Day:
    date: date
    spent: Decimal
    """On the whole day, also when only some of its rows are on this page."""
    rows: list[Row]
    began_earlier: bool
    """Its first rows were on the page before."""


def entries_of(line: Line) -> QuerySet[Entry]:
    return line.entries.filter(line.since_transfer("occurred_at")).select_related("usage__price")


def usage_of(entry: Entry) -> Usage | None:
    return getattr(entry, "usage", None)


def row_of(entry: Entry) -> Row:
    if usage := usage_of(entry):
        return _usage_row(entry, usage)
    label = entry.details.get("label", "")
    note = label.get(formats.language(), "") if isinstance(label, dict) else str(label)
    tone = "good" if entry.gross > 0 else "plain"
    icon = KIND_ICONS.get(entry.kind, "wallet")
    return Row(entry, icon, tone, entry.get_kind_display(), [note] if note else [], [], [])


def days_of(page: Page[Entry], entries: QuerySet[Entry]) -> list[Day]:
    if not page.rows:
        return []
    first, last = day_of(page.rows[-1].occurred_at), day_of(page.rows[0].occurred_at)
    spent = _spent_by_day(entries.filter(entries_between(first, last + timedelta(days=1))))
    continued = page.after and day_of(page.after.moment)
    return [
        Day(day, spent.get(day, ZERO), list(map(row_of, on_day)), began_earlier=day == continued)
        for day, on_day in groupby(page.rows, key=lambda entry: day_of(entry.occurred_at))
    ]


def _spent_by_day(entries: QuerySet[Entry]) -> dict[date, Decimal]:
    days = entries.filter(SPENDING).values_list(TruncDate("occurred_at", tzinfo=HOME_TIME))
    return {day: -gross for day, gross in days.annotate(Sum("gross"))}


def _usage_row(entry: Entry, usage: Usage) -> Row:
    record, charge, language = usage.record, usage.charge, formats.language()
    looks = USAGE_LOOKS.get((record.service, record.direction))
    icon, name = looks or USAGE_LOOKS[record.service, "out"]
    size = wording.size_in_words(record, language).replace(" ", formats.NO_BREAK)
    notes = [str(name), size] if record.number else [size]
    badges = []
    if charge.price.party.kind == "premium":
        badges.append(Badge(_("Premium"), "warn"))
    if record.country != HOME:
        badges.append(Badge(capfirst(place_name(record.country, language)), "info"))
    payers = _payers(charge)
    badges += [Badge(payer, "brand") for payer in payers]
    tone = badges[0].tone if badges else "brand"
    title = spaced(record.number) or str(name)
    return Row(entry, icon, tone, title, list(filter(None, notes)), badges, payers)


def _payers(charge: Charge) -> list[str]:
    names = (part.payer.name.say(formats.language()) for part in charge.parts if part.payer)
    return list(dict.fromkeys(names))
