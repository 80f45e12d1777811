"""A line's own past usage, as records that can be rated again."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from typing import NamedTuple, cast

from django.db.models import F, Min, Q, QuerySet, Sum
from msgspec.structs import replace

from accounts.charging.models import StoredPrice, Usage
from accounts.fair_use.indicators import DAY, Window
from accounts.ledger.models import Kind
from accounts.subscribers.models import Line
from rating import stored
from rating.charges import Charge
from rating.engine.grants import resized
from rating.home import HOME_TIME, day_of, start_of
from rating.prices import KB, KB_PER_MB
from rating.records import CALLS, MESSAGES, Direction, Record, Service

USUAL_DAYS = 90


class Used(NamedTuple):
    record: Record
    paid: Decimal


class DailyUse(NamedTuple):
    minutes_out: int = 0
    minutes_in: int = 0
    sms: int = 0
    megabytes: int = 0


def first_day_of_use(line: Line) -> date | None:
    usage = line.entries.filter(line.since_transfer("occurred_at"), kind=Kind.USAGE)
    first = usage.aggregate(at=Min("occurred_at"))["at"]
    return day_of(first) if first else None


def load_used(line: Line, window: Window) -> list[Used]:
    """In time order. What a block should have stopped was never billed, and is left out."""
    return list(_used(_usage_in(line, window)))


def usual_daily_use(line: Line, *, now: datetime) -> DailyUse | None:
    """The average day of the last months, rounded up. None for a line that has not been used."""
    today, since = day_of(now), first_day_of_use(line)
    if since is None or since > today:
        return None
    window = Window(max(since, today - USUAL_DAYS * DAY), max(since, today - DAY))
    calls = Q(service__in=sorted(CALLS))
    sums = _usage_in(line, window).aggregate(
        made=Sum("seconds", filter=calls & Q(direction="out"), default=0),
        taken=Sum("seconds", filter=calls & Q(direction="in"), default=0),
        sent=Sum("count", filter=Q(service="sms", direction="out"), default=0),
        data=Sum(F("bytes_up") + F("bytes_down"), filter=Q(service="data"), default=0),
    )
    units = {"made": 60, "taken": 60, "sent": 1, "data": KB * KB_PER_MB}
    usual = DailyUse(*(-(-int(sums[name]) // (unit * window.days)) for name, unit in units.items()))
    return usual if any(usual) else None


def moved(moment: datetime, by: timedelta) -> datetime:
    """So many days on, at the same Polish clock time."""
    return (moment.astimezone(HOME_TIME) + by).astimezone(UTC)


def _usage_in(line: Line, window: Window) -> QuerySet[Usage]:
    return Usage.objects.filter(
        line.since_transfer("entry__occurred_at"),
        entry__line=line,
        entry__occurred_at__gte=start_of(window.first),
        entry__occurred_at__lt=start_of(window.last + DAY),
    )


def _used(usage: QuerySet[Usage]) -> Iterator[Used]:
    rows = list(
        usage.annotate(at=F("entry__occurred_at"))
        .order_by("at", "entry_id")
        .values_list(
            *("at", "service", "direction", "number", "country", "seconds", "bytes_up"),
            *("bytes_down", "count", "session", "amount", "tag", "price_id", "workings"),
            named=True,
        )
    )
    kept = StoredPrice.objects.filter(pk__in={row.price_id for row in rows})
    prices = {price.digest: stored.load_price(price.content) for price in kept}
    for row in rows:
        record = Record(
            started_at=row.at,
            service=cast(Service, row.service),
            direction=cast(Direction, row.direction),
            number=row.number,
            country=row.country,
            seconds=row.seconds,
            bytes_up=row.bytes_up,
            bytes_down=row.bytes_down,
            count=row.count,
            session=row.session,
            amount=row.amount,
            tag=row.tag,
        )
        charge = stored.load_charge(row.workings, prices[row.price_id])
        if billed := _billed_part(record, charge):
            yield Used(billed, charge.gross)


def _billed_part(record: Record, charge: Charge) -> Record | None:
    if charge.waiver is None:
        return record
    if not (allowed := charge.waiver.allowed):
        return None
    if record.service == "data":
        return replace(record, bytes_up=0, bytes_down=allowed * KB, session="")
    return (
        replace(record, count=allowed) if record.service in MESSAGES else resized(record, allowed)
    )
