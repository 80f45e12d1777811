"""Makes up a line's usage, as the network would report it."""

import csv
from collections.abc import Iterable, Iterator
from datetime import UTC, date, datetime, time, timedelta
from pathlib import Path
from random import Random

from portal.demo.days import Day, Use
from portal.demo.persona import DemoLine, Trip
from rating.home import HOME, HOME_TIME, day_of
from rating.records import Record

_CROSSING = time(6, 40)
"""Borders are crossed before the day's first use."""

Row = dict[str, str | int]


def write_usage(path: Path, rows: Iterable[Row]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, Record.__struct_fields__)
        writer.writeheader()
        writer.writerows(rows)


def make_up_usage(line: DemoLine, *, now: datetime) -> Iterator[Row]:
    """The same line and moment always give the same rows."""
    for days_ago in range(line.days, -1, -1):
        day, trip = day_of(now) - timedelta(days=days_ago), _trip(line, days_ago)
        uses = sorted(_uses(line, day, days_ago), key=lambda use: use[0])
        for serial, (started_at, fields) in enumerate(uses, 1):
            if started_at + timedelta(seconds=int(fields.get("seconds", 0))) <= now:
                yield {
                    "id": f"demo-{line.number}-{day:%y%m%d}-{serial}",
                    "line": line.number,
                    "started_at": started_at.astimezone(HOME_TIME).isoformat(),
                    "country": trip.country if trip else HOME,
                    **fields,
                }


def _uses(line: DemoLine, day: date, days_ago: int) -> Iterator[Use]:
    trip = _trip(line, days_ago)
    if trip is not _trip(line, days_ago + 1):
        yield moment_on(day, _CROSSING), {"service": "attach"}
    habits = trip.habits if trip else line.habits
    contacts = [*line.contacts[:2], *trip.contacts] if trip else line.contacts
    if days_ago >= line.silent_days:
        yield from Day(day, habits, contacts, Random(f"{line.number}/{days_ago}")).uses()
    for moment in line.moments:
        if moment.days_ago == days_ago:
            yield moment_on(day, moment.at), {"service": moment.service, **moment.fields}


def _trip(line: DemoLine, days_ago: int) -> Trip | None:
    return next((trip for trip in line.trips if 0 <= trip.days_ago - days_ago < trip.days), None)


def moment_on(day: date, clock: time) -> datetime:
    return datetime.combine(day, clock, HOME_TIME).astimezone(UTC)
