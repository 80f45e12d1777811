"""What a statement says: a row for each charge, and their sums by kind of service."""

from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Case, Count, F, Min, Q, QuerySet, Sum, When

from accounts.charging.models import Usage
from accounts.ledger.models import TRANSFERS, Entry, Kind
from accounts.statements.models import Statement
from accounts.subscribers.models import Line
from rating import wording
from rating.home import HOME_TIME, end_of_month
from rating.records import CALLS, MESSAGES, Record

_ONLY_RECEIVED = Q(gross=0) & (Q(usage__direction="in") | Q(usage__service="attach"))
_SAME_TITLE = [f"usage__{name}" for name in ("price", "service", "direction", "country", "tag")]
_FOREIGN_NUMBER = Case(When(usage__number__startswith="+", then="usage__number"))
"""A title names the country called, which one price may cover many of."""


class Item(NamedTuple):
    """A charge is positive, and a refund negative."""

    at: datetime
    """In Polish time."""
    what: str
    number: str
    seconds: int | None
    messages: int | None
    size_bytes: int | None
    net: Decimal
    gross: Decimal


class Subtotal(NamedTuple):
    what: str
    items: int
    seconds: int | None
    messages: int | None
    size_bytes: int | None
    net: Decimal
    gross: Decimal


def charges_from(line: Line, starts_at: datetime) -> QuerySet[Entry]:
    """To the month's end: all that was sold or refunded, and what was used free of charge."""
    month = line.entries.filter(occurred_at__gte=starts_at, occurred_at__lt=end_of_month(starts_at))
    return month.exclude(kind__in=TRANSFERS).exclude(_ONLY_RECEIVED)


def items_of(statement: Statement) -> Iterator[Item]:
    entries = _entries(statement).select_related("usage__price").order_by("occurred_at", "pk")
    for entry in entries.iterator(chunk_size=1000):
        at, usage = entry.occurred_at.astimezone(HOME_TIME), getattr(entry, "usage", None)
        if usage is None:
            what = _name_of(entry.kind, entry.details.get("label"), statement.language)
            yield Item(at, what, "", None, None, None, -entry.net, -entry.gross)
        else:
            entry.line = statement.line
            record = usage.record
            what = wording.title(record, usage.charge.price, statement.language)
            yield Item(at, what, record.number, *_sizes(record), -entry.net, -entry.gross)


def subtotals_of(statement: Statement) -> list[Subtotal]:
    """Usage by the title that its rows have, in alphabetical order, and then fees and refunds."""
    entries, language = _entries(statement), statement.language
    found: dict[str, Subtotal] = {}
    for subtotal in sorted(_usage_subtotals(entries, language), key=lambda each: each.what):
        found[subtotal.what] = _merged(found.get(subtotal.what), subtotal)
    others = entries.filter(usage=None).values_list("kind", "details__label")
    for kind, label, count, net, gross in others.annotate(
        Count("pk"), Sum("net"), Sum("gross")
    ).order_by("kind", "details__label"):
        what = _name_of(kind, label, language)
        subtotal = Subtotal(what, count, None, None, None, -net, -gross)
        found[what] = _merged(found.get(what), subtotal)
    return list(found.values())


def _entries(statement: Statement) -> QuerySet[Entry]:
    return charges_from(statement.line, statement.starts_at).filter(pk__lte=statement.last_entry_id)


def _usage_subtotals(entries: QuerySet[Entry], language: str) -> Iterator[Subtotal]:
    groups = list(
        entries.filter(usage__isnull=False)
        .values(*_SAME_TITLE, foreign=_FOREIGN_NUMBER)
        .annotate(
            sample=Min("pk"),
            items=Count("pk"),
            all_seconds=Sum("usage__seconds"),
            messages=Sum("usage__count"),
            size=Sum(F("usage__bytes_up") + F("usage__bytes_down")),
            all_net=Sum("net"),
            all_gross=Sum("gross"),
        )
    )
    samples = Usage.objects.select_related("entry__line", "price").in_bulk(
        [group["sample"] for group in groups]
    )
    for group in groups:
        sample = samples[group["sample"]]
        whole = Record(
            started_at=sample.entry.occurred_at,
            service=sample.record.service,
            seconds=group["all_seconds"],
            count=group["messages"],
            bytes_down=group["size"],
        )
        what = wording.title(sample.record, sample.charge.price, language)
        yield Subtotal(what, group["items"], *_sizes(whole), -group["all_net"], -group["all_gross"])


def _merged(old: Subtotal | None, new: Subtotal) -> Subtotal:
    if old is None:
        return new
    return Subtotal(
        old.what,
        old.items + new.items,
        _add(old.seconds, new.seconds),
        _add(old.messages, new.messages),
        _add(old.size_bytes, new.size_bytes),
        old.net + new.net,
        old.gross + new.gross,
    )


def _add(first: int | None, second: int | None) -> int | None:
    return None if first is None else first + (second or 0)


def _sizes(record: Record) -> tuple[int | None, int | None, int | None]:
    return (
        record.seconds if record.service in CALLS else None,
        record.count if record.service in MESSAGES else None,
        record.bytes_up + record.bytes_down if record.service == "data" else None,
    )


def _name_of(kind: str, label: object, language: str) -> str:
    said = label.get(language) if isinstance(label, dict) else label
    return f"{Kind(kind).label}: {said}" if said else str(Kind(kind).label)


def clock_length(seconds: int | None) -> str:
    """`1:05:03`."""
    if seconds is None:
        return ""
    return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
