"""What a decision rests on, in a form that is stored with it."""

from collections.abc import Iterable, Sequence
from datetime import date
from itertools import groupby
from typing import NamedTuple

from msgspec import Struct

from accounts.fair_use.indicators import DAY, DayOfUse, Indicators, Needs, Use, Window, weigh
from accounts.roaming.days import load_days
from accounts.roaming.lines import of_lines
from accounts.roaming.models import Day
from rating.prices import Area

TOTALS = [f"{area}_{unit}" for area in ("home", "eu") for unit in Use._fields]


class Stay(NamedTuple):
    """Days in a row that are alike."""

    first: date
    days: int
    area: Area
    place: str
    seen: bool

    @property
    def last(self) -> date:
        return self.first + (self.days - 1) * DAY


class Evidence(Struct, frozen=True):
    indicators: Indicators
    needs: Needs
    stays: list[Stay]

    @property
    def shows_risk(self) -> bool:
        return self.indicators.shows_risk(self.needs)


def load_use(line_ids: Iterable[int], window: Window) -> dict[int, list[DayOfUse]]:
    """By line id, every day of a window."""
    places = load_days(line_ids, first=window.first, last=window.last)
    rows = Day.objects.filter(of_lines(places), date__range=window)
    used = {
        row[:2]: (Use(*row[2:5]), Use(*row[5:]))
        for row in rows.values_list("line_id", "date", *TOTALS)
    }
    unused = (Use(), Use())
    return {
        line_id: [DayOfUse(*day, *used.get((line_id, day.date), unused)) for day in days]
        for line_id, days in places.items()
    }


def evidence_from(days: Sequence[DayOfUse], window: Window, needs: Needs) -> Evidence:
    within = [day for day in days if window.first <= day.date <= window.last]
    runs = (list(run) for _, run in groupby(within, lambda day: (day.area, day.place, day.seen)))
    stays = [Stay(run[0].date, len(run), run[0].area, run[0].place, run[0].seen) for run in runs]
    return Evidence(weigh(within, window), needs, stays)


def gather_evidence(line_ids: Iterable[int], window: Window, needs: Needs) -> dict[int, Evidence]:
    found = load_use(line_ids, window)
    return {line_id: evidence_from(days, window, needs) for line_id, days in found.items()}
