"""A trip, as the records that it would bring."""

from collections.abc import Iterator, Sequence
from datetime import UTC, date, datetime, time
from typing import Literal, NamedTuple

from accounts.advice.history import DailyUse
from accounts.fair_use.indicators import DAY
from rating.home import HOME, HOME_TIME
from rating.numbers import ANY_MOBILE
from rating.prices import KB, KB_PER_MB
from rating.records import Record

MOST_LEGS = 6
MOST_DAYS = 180
"""From the first day of a trip through its last."""
MOST_DAYS_AHEAD = 365
MOST_DAILY = DailyUse(minutes_out=1440, minutes_in=1440, sms=1000, megabytes=100_000)

UseKind = Literal["calls_out", "calls_in", "sms", "data"]
KINDS: tuple[UseKind, ...] = ("calls_out", "calls_in", "sms", "data")

_NOON = time(12)


class Leg(NamedTuple):
    place: str
    first: date
    last: date


class Trip(NamedTuple):
    legs: Sequence[Leg]
    daily: DailyUse

    @property
    def first(self) -> date:
        return min(leg.first for leg in self.legs)

    @property
    def last(self) -> date:
        return max(leg.last for leg in self.legs)

    @property
    def places(self) -> list[str]:
        """In the order of arrival."""
        return list(
            dict.fromkeys(leg.place for leg in sorted(self.legs, key=lambda leg: leg.first))
        )

    @property
    def days_away(self) -> int:
        return sum(bool(self.places_on(day)) for day in days_between(self.first, self.last))

    def places_on(self, day: date) -> list[str]:
        return list(dict.fromkeys(leg.place for leg in self.legs if leg.first <= day <= leg.last))


def days_between(first: date, last: date) -> list[date]:
    return [first + past * DAY for past in range((last - first).days + 1)]


def records_on(day: date, trip: Trip, *, at_home: DailyUse, now: datetime) -> list[Record]:
    """A day in several places is shared evenly between them. A day in none is a usual one."""
    at = max(datetime.combine(day, _NOON, HOME_TIME).astimezone(UTC), now)
    if not (places := trip.places_on(day)):
        return list(_records(HOME, at, at_home))
    return [
        record
        for turn, place in enumerate(places)
        for record in _records(place, at, _share(trip.daily, turn, len(places)))
    ]


def kind_of(record: Record) -> UseKind:
    if record.service == "voice":
        return "calls_in" if record.direction == "in" else "calls_out"
    return "data" if record.service == "data" else "sms"


def _share(use: DailyUse, turn: int, among: int) -> DailyUse:
    return DailyUse(*(amount // among + (turn < amount % among) for amount in use))


def _records(place: str, at: datetime, use: DailyUse) -> Iterator[Record]:
    calls: dict[Literal["out", "in"], int] = {"out": use.minutes_out, "in": use.minutes_in}
    for direction, minutes in calls.items():
        if minutes:
            yield Record(
                started_at=at,
                service="voice",
                direction=direction,
                number=ANY_MOBILE,
                country=place,
                seconds=minutes * 60,
            )
    if use.sms:
        yield Record(started_at=at, service="sms", number=ANY_MOBILE, country=place, count=use.sms)
    if size := use.megabytes * KB_PER_MB * KB:
        yield Record(started_at=at, service="data", country=place, bytes_down=size)
