"""Ledger entries as rows of a list, and the days that they fall on."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from itertools import groupby

from django.db.models import QuerySet, Sum
from django.db.models.functions import TruncDate

from accounts.charging.models import Usage
from accounts.ledger.models import Entry, Kind
from accounts.subscribers.models import Line
from portal.pages import formats
from portal.pages.history.categories import SPENDING
from portal.pages.history.periods import entries_between
from portal.pages.paging import Page
from rating import wording
from rating.charges import Charge
from rating.home import HOME, HOME_TIME, day_of
from rating.money import ZERO
from rating.numbers import spaced

_SERVICE_ICONS = {"voice": "call", "purchase": "bag", "attach": "pin"}
_CALL_ICONS = {"in": "call-in", "forward": "call-forward"}
_KIND_ICONS: dict[str, str] = {
    Kind.TOP_UP: "top-up",
    Kind.EXTENSION_FEE: "calendar",
    Kind.PACK_FEE: "pack",
    Kind.PLAN_FEE: "invoice",
    Kind.SERVICE_FEE: "sliders",
    Kind.SURCHARGE: "scales",
    Kind.REFUND: "undo",
    Kind.CORRECTION: "undo",
}


@dataclass(frozen=True)
class Row:
    entry: Entry
    icon: str
    tone: str
    title: str
    notes: list[str]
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
    return line.entries.select_related("usage__price")


def usage_of(entry: Entry) -> Usage | None:
    return getattr(entry, "usage", None)


def row_of(entry: Entry) -> Row:
    if usage := usage_of(entry):
        return _usage_row(entry, usage)
    label = entry.details.get("label", "")
    note = label.get(formats.language(), "") if isinstance(label, dict) else str(label)
    tone = "good" if entry.gross > 0 else "plain"
    icon = _KIND_ICONS.get(entry.kind, "wallet")
    return Row(entry, icon, tone, entry.get_kind_display(), [note] if note else [], [])


def days_of(page: Page[Entry], entries: QuerySet[Entry]) -> list[Day]:
    if not page.rows:
        return []
    first, last = day_of(page.rows[-1].occurred_at), day_of(page.rows[0].occurred_at)
    spent = spent_by_day(entries.filter(entries_between(first, last + timedelta(days=1))))
    continued = page.after and day_of(page.after.moment)
    return [
        Day(day, spent.get(day, ZERO), list(map(row_of, on_day)), began_earlier=day == continued)
        for day, on_day in groupby(page.rows, key=lambda entry: day_of(entry.occurred_at))
    ]


def spent_by_day(entries: QuerySet[Entry]) -> dict[date, Decimal]:
    days = entries.filter(SPENDING).values_list(TruncDate("occurred_at", tzinfo=HOME_TIME))
    return {day: -gross for day, gross in days.annotate(Sum("gross"))}


def _usage_row(entry: Entry, usage: Usage) -> Row:
    record, charge, language = usage.record, usage.charge, formats.language()
    icon = _SERVICE_ICONS.get(record.service, record.service)
    if record.service == "voice":
        icon = _CALL_ICONS.get(record.direction, icon)
    is_premium = charge.price.party.kind == "premium"
    tone = "warn" if is_premium else "brand" if record.country == HOME else "info"
    title = wording.title(record, charge.price, language)
    notes = [spaced(record.number), wording.size_in_words(record, language)]
    notes = [note.replace(" ", formats.NO_BREAK) for note in notes if note]
    return Row(entry, icon, tone, title, notes, _payers(charge, language))


def _payers(charge: Charge, language: str) -> list[str]:
    return list(dict.fromkeys(part.payer.name.say(language) for part in charge.parts if part.payer))
