"""Evidence laid out for the portal and the back office alike: a calendar, and the indicators."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from itertools import groupby
from typing import NamedTuple

from django.utils.translation import gettext as _

from accounts.fair_use.evidence import Stay
from accounts.fair_use.indicators import DAY, Indicators
from portal.pages import formats
from rating.places import place_name

_PITCH = 20


class Cell(NamedTuple):
    number: int
    x: int
    y: int
    look: str


class Month(NamedTuple):
    first: date
    cells: list[Cell]
    eu_days: int
    counted_days: int


class Stretch(NamedTuple):
    first: date
    last: date
    where: str
    days: int
    silent_days: int


class Calendar(NamedTuple):
    """What `fair_use/calendar.html` takes as `calendar`."""

    months: list[Month]
    weekdays: list[tuple[int, str]]
    stretches: list[Stretch]


class Service(NamedTuple):
    name: str
    home: str
    eu: str
    is_mostly_in_eu: bool


def draw_calendar(stays: Sequence[Stay]) -> Calendar:
    days = {stay.first + offset * DAY: stay for stay in stays for offset in range(stay.days)}
    monday = date.fromisocalendar(2001, 1, 1)
    return Calendar(
        [_month(first, days) for first in sorted({day.replace(day=1) for day in days})],
        [(n * _PITCH, formats.dated(monday + n * DAY, "ccccc")) for n in range(7)],
        list(_stretches(stays)),
    )


def compare_services(indicators: Indicators) -> list[Service]:
    names = [_("Calls"), _("Messages"), _("Data")]
    words: list[Callable[[int], str]] = [formats.duration, str, formats.volume]
    return [
        Service(name, say(home), say(eu), eu > home)
        for name, say, home, eu in zip(names, words, indicators.home, indicators.eu, strict=True)
    ]


def _month(first: date, days: dict[date, Stay]) -> Month:
    dates = [day for n in range(31) if (day := first + n * DAY).month == first.month]
    cells = []
    for day in dates:
        week, weekday = divmod(first.weekday() + day.day - 1, 7)
        cells.append(Cell(day.day, weekday * _PITCH, (week + 1) * _PITCH, _look(days.get(day))))
    counted = [days[day].area for day in dates if day in days]
    return Month(first, cells, counted.count("eu"), len(counted))


def _look(stay: Stay | None) -> str:
    if stay is None:
        return ""
    return f"fu-{stay.area}" if stay.seen else f"fu-{stay.area} fu-silent"


def _stretches(stays: Sequence[Stay]) -> Iterator[Stretch]:
    for where, group in groupby(stays, _where):
        run = list(group)
        silent = sum(stay.days for stay in run if not stay.seen)
        yield Stretch(run[0].first, run[-1].last, where, sum(stay.days for stay in run), silent)


def _where(stay: Stay) -> str:
    if stay.area == "home":
        return _("In Poland")
    area = _("In the EU zone") if stay.area == "eu" else _("Outside the EU zone")
    return f"{area}: {place_name(stay.place, formats.language())}"
