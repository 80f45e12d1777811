"""Where lines were, day by day."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date, datetime, timedelta
from typing import NamedTuple

from accounts.roaming.lines import of_lines
from accounts.roaming.models import Day
from accounts.subscribers import bulk
from rating.home import HOME
from rating.prices import Area


class Position(NamedTuple):
    """A line's latest sighting."""

    seen_at: datetime
    place: str
    area: Area
    home_at: datetime | None
    """When it was last at home on that same day."""


class Whereabouts(NamedTuple):
    date: date
    kind: Area
    """`eu` only if the line was in the EU zone and nowhere else. Any time at home makes `home`."""
    place: str
    """Where the day ended."""
    seen: bool
    """False for a day with no records, which takes the last known place."""


_Seen = tuple[bool, bool, str, Area]


def load_positions(line_ids: Iterable[int], *, through: date) -> dict[int, Position]:
    """By line id, for the lines that had been seen by the end of a day."""
    found = bulk.select(
        f"""
        SELECT given.id, latest.* FROM unnest({bulk.IDS}) AS given(id), LATERAL (
            SELECT last_seen_at, last_place, last_area, last_home_at FROM roaming_day
            WHERE line_id = given.id AND date <= %s AND last_seen_at IS NOT NULL
            ORDER BY date DESC LIMIT 1
        ) AS latest
        """,
        bulk.as_json(list(line_ids)),
        through,
    )
    return {row[0]: Position(*row[1:]) for row in found}


def load_days(line_ids: Iterable[int], *, first: date, last: date) -> dict[int, list[Whereabouts]]:
    """By line id, every day from `first` through `last`. A line never seen is at home."""
    seen: dict[int, dict[date, _Seen]] = {line_id: {} for line_id in line_ids}
    before = load_positions(seen, through=first - timedelta(days=1))
    rows = Day.objects.filter(of_lines(seen), date__range=(first, last))
    columns = ("line_id", "date", "at_home", "elsewhere", "last_place", "last_area")
    for row in rows.values_list(*columns):
        seen[row[0]][row[1]] = row[2:]
    dates = [first + timedelta(days=offset) for offset in range((last - first).days + 1)]
    return {
        line_id: list(_fill_in(dates, days, before.get(line_id))) for line_id, days in seen.items()
    }


def _fill_in(
    dates: Iterable[date], seen: Mapping[date, _Seen], before: Position | None
) -> Iterator[Whereabouts]:
    area: Area = before.area if before else "home"
    place = before.place if before else HOME
    for day in dates:
        if day not in seen:
            yield Whereabouts(day, area, place, False)
            continue
        at_home, elsewhere, last_place, last_area = seen[day]
        if last_place:
            place, area = last_place, last_area
        yield Whereabouts(day, "home" if at_home else "world" if elsewhere else "eu", place, True)
