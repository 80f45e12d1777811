"""Adding a batch of records to the lines' days: summed in memory, written with one statement."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime, timedelta

from msgspec import Struct
from msgspec.structs import replace

from accounts.roaming.presence import ChargedUse
from accounts.subscribers import bulk
from accounts.subscribers.writing import Writing
from rating.home import day_around, day_of, whole_day
from rating.prices import Area
from rating.records import CALLS, MESSAGES, Record
from rating.state import session_days

_MOST = 2**61
"""Totals stop here, so that absurd records cannot overflow a column and fail their batch."""
_INSTANT, _SECOND = timedelta(microseconds=1), timedelta(seconds=1)
_TOTALS = [f"{area}_{unit}" for area in ("home", "eu") for unit in ("seconds", "messages", "bytes")]
_IS_LATER = """
    day.last_seen_at IS NULL
    OR (excluded.last_seen_at, excluded.last_place) > (day.last_seen_at, day.last_place)
"""
_UPSERT = f"""
    INSERT INTO roaming_day AS day
    SELECT * FROM json_populate_recordset(NULL::roaming_day, %s::json)
    ON CONFLICT (line_id, date) DO UPDATE SET
        at_home = day.at_home OR excluded.at_home,
        in_eu = day.in_eu OR excluded.in_eu,
        elsewhere = day.elsewhere OR excluded.elsewhere,
        last_place = CASE WHEN {_IS_LATER} THEN excluded.last_place ELSE day.last_place END,
        last_area = CASE WHEN {_IS_LATER} THEN excluded.last_area ELSE day.last_area END,
        last_seen_at = greatest(day.last_seen_at, excluded.last_seen_at),
        last_home_at = greatest(day.last_home_at, excluded.last_home_at),
        {", ".join(f"{name} = least(day.{name} + excluded.{name}, {_MOST})" for name in _TOTALS)}
"""


class _Tally(Struct, gc=False):
    """A batch's share of a `Day`, with the same columns."""

    line_id: int
    date: date
    at_home: bool = False
    in_eu: bool = False
    elsewhere: bool = False
    last_place: str = ""
    last_area: str = ""
    last_seen_at: datetime | None = None
    last_home_at: datetime | None = None
    home_seconds: int = 0
    home_messages: int = 0
    home_bytes: int = 0
    eu_seconds: int = 0
    eu_messages: int = 0
    eu_bytes: int = 0

    def see(self, area: Area, place: str, at: datetime) -> None:
        seen_at = self.last_seen_at
        if seen_at is None or at > seen_at or (at == seen_at and place > self.last_place):
            self.last_place, self.last_area, self.last_seen_at = place, area, at
        if area == "home" and (self.last_home_at is None or at > self.last_home_at):
            self.last_home_at = at

    def add(self, area: Area, seconds: int, messages: int, size: int) -> None:
        if area == "home":
            self.at_home = True
            self.home_seconds += seconds
            self.home_messages += messages
            self.home_bytes += size
        elif area == "eu":
            self.in_eu = True
            self.eu_seconds += seconds
            self.eu_messages += messages
            self.eu_bytes += size
        else:
            self.elsewhere = True

    def capped(self) -> "_Tally":
        if self.home_messages + self.home_bytes + self.eu_messages + self.eu_bytes > _MOST:
            return replace(self, **{name: min(getattr(self, name), _MOST) for name in _TOTALS})
        return self


class _Tallies(dict[tuple[int, date], _Tally]):
    def __missing__(self, key: tuple[int, date]) -> _Tally:
        tally = self[key] = _Tally(*key)
        return tally


def add_to_days(sightings: Sequence[ChargedUse], writing: Writing) -> None:
    """Use is the seconds of calls made and answered, the messages sent, and the bytes of data."""
    tallies = _Tallies()
    for line, record, charge in sightings:
        at, area, service = record.started_at, charge.price.area, record.service
        day = day_around(at)
        tally = tallies[line.id, day.date]
        tally.see(area, record.country, at)
        if service in CALLS:
            tally.add(area, record.seconds, 0, 0)
        elif service != "data":
            is_sent = service in MESSAGES and record.direction == "out"
            tally.add(area, 0, record.count if is_sent else 0, 0)
        elif at + timedelta(0, record.seconds) <= day.ends_at:
            tally.add(area, 0, 0, record.bytes_up + record.bytes_down)
        else:
            for each_day, size in _bytes_by_day(record):
                tallies[line.id, each_day].add(area, 0, 0, size)
    if tallies:
        writing.add(_UPSERT, bulk.as_json([tally.capped() for tally in tallies.values()]))


def _bytes_by_day(record: Record) -> Iterator[tuple[date, int]]:
    """Split at midnight in proportion to the time, as it is billed."""
    *earlier, last = session_days(record)
    size, so_far = record.bytes_up + record.bytes_down, 0
    for day in earlier:
        elapsed = (whole_day(day).ends_at - record.started_at) // _INSTANT
        through = size * elapsed // (_SECOND * record.seconds // _INSTANT)
        yield day, through - so_far
        so_far = through
    yield last, size - so_far


def take_call_back(line_id: int, call: Record, area: Area) -> None:
    """Undo a call's seconds, when its charge is replaced by another of the same call."""
    if area != "world":
        bulk.execute(
            f"UPDATE roaming_day SET {area}_seconds = greatest({area}_seconds - %s, 0)"
            " WHERE line_id = %s AND date = %s",
            *(call.seconds, line_id, day_of(call.started_at)),
        )
