"""Ledger entries as rows of a list."""

from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

from django.db.models import QuerySet
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from accounts.charging.models import Usage, load_price
from accounts.ledger.models import Entry, Kind
from accounts.subscribers.models import Line
from portal.pages import formats
from portal.pages.history.looks import KIND_ICONS, USAGE_LOOKS
from rating import stored, wording
from rating.charges import Charge
from rating.home import HOME
from rating.numbers import spaced
from rating.places import place_name
from rating.records import Record

_OF_ENTRY = ("pk", "occurred_at", "gross", "kind", "details")
_OF_USAGE = (
    *("service", "direction", "number", "country", "seconds", "bytes_up", "bytes_down", "count"),
    "workings",
)
COLUMNS = (*_OF_ENTRY, "usage__price__content", *(f"usage__{name}" for name in _OF_USAGE))
"""What `rows_from` needs of each entry. Whole models would cost more than the rest of a page."""


class Badge(NamedTuple):
    text: str
    tone: str


class Row(NamedTuple):
    pk: int
    """Its entry's."""
    occurred_at: datetime
    gross: Decimal
    icon: str
    tone: str
    title: str
    notes: list[str]
    badges: list[Badge]
    payers: list[str]
    """The packs and plans that paid."""


def entries_of(line: Line) -> QuerySet[Entry]:
    return line.entries.filter(line.since_transfer("occurred_at")).select_related("usage__price")


def usage_of(entry: Entry) -> Usage | None:
    return getattr(entry, "usage", None)


def row_of(entry: Entry) -> Row:
    usage = usage_of(entry)
    itemised = [usage.price.content, *(getattr(usage, n) for n in _OF_USAGE)] if usage else [None]
    return rows_from([(*(getattr(entry, name) for name in _OF_ENTRY), *itemised)])[0]


def rows_from(found: Iterable[tuple[Any, ...]]) -> list[Row]:
    language, rows = formats.language(), []
    for pk, at, gross, kind, details, price, *usage in found:
        if price is None:
            rows.append(_plain_row(pk, at, gross, kind, details.get("label", ""), language))
            continue
        service, direction, number, country, seconds, up, down, count, workings = usage
        record = Record(
            started_at=at,
            service=service,
            direction=direction,
            number=number,
            country=country,
            seconds=seconds,
            bytes_up=up,
            bytes_down=down,
            count=count,
        )
        charge = stored.load_charge(workings, load_price(price))
        rows.append(_usage_row(pk, gross, record, charge, language))
    return rows


def _plain_row(
    pk: int, at: datetime, gross: Decimal, kind: str, label: object, language: str
) -> Row:
    note = label.get(language, "") if isinstance(label, dict) else str(label)
    if kind == Kind.USAGE:
        note = _("Details no longer kept")
    icon, tone = KIND_ICONS.get(kind, "wallet"), "good" if gross > 0 else "plain"
    return Row(pk, at, gross, icon, tone, str(Kind(kind).label), [note] if note else [], [], [])


def _usage_row(pk: int, gross: Decimal, record: Record, charge: Charge, language: str) -> Row:
    icon, name = _looks_of(record.service, record.direction, language)
    size = wording.size_in_words(record, language).replace(" ", formats.NO_BREAK)
    notes = [note for note in (record.number and name, size) if note]
    badges = []
    if charge.price.party.kind == "premium":
        badges.append(Badge(_("Premium"), "warn"))
    if record.country != HOME:
        badges.append(Badge(capfirst(place_name(record.country, language)), "info"))
    payers = list({part.payer.name.say(language): None for part in charge.parts if part.payer})
    badges += [Badge(payer, "brand") for payer in payers]
    tone, title = badges[0].tone if badges else "brand", spaced(record.number) or name
    return Row(pk, record.started_at, gross, icon, tone, title, notes, badges, payers)


@cache
def _looks_of(service: str, direction: str, language: str) -> tuple[str, str]:
    """`language` is the active one."""
    icon, name = USAGE_LOOKS.get((service, direction)) or USAGE_LOOKS[service, "out"]
    return icon, str(name)
