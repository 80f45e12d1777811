"""What the test would say on days to come. Days are given in order and without gaps."""

from collections.abc import Sequence
from datetime import date
from itertools import cycle, groupby, islice

from accounts.fair_use.indicators import DAY, DayOfUse, Use, add_up, weigh, window_before
from rating.prices import Area
from rating.terms import FairUse

PATTERN_DAYS = 28
"""Whole weeks, so that a repeated pattern keeps its weekdays."""


def present_pattern(days: Sequence[DayOfUse]) -> list[DayOfUse]:
    """The last weeks of somebody who comes and goes, and otherwise the present stay."""
    recent = list(days[-PATTERN_DAYS:])
    stays = [list(stay) for _, stay in groupby(recent, lambda day: day.area == "eu")]
    return recent if sum(stay[0].area == "eu" for stay in stays) > 1 else stays[-1]


def usual_day(days: Sequence[DayOfUse], area: Area) -> DayOfUse:
    """The line's average day, spent in an area."""
    total = add_up(use for day in days for use in (day.home, day.eu))
    use = Use(*(-(-amount // len(days)) for amount in total))
    home, eu = (use if area == each else Use() for each in ("home", "eu"))
    return DayOfUse(days[-1].date, area, home=home, eu=eu)


def followed_by(
    days: Sequence[DayOfUse], pattern: Sequence[DayOfUse], *, count: int
) -> list[DayOfUse]:
    """With so many more days, on which a pattern repeats."""
    repeated = enumerate(islice(cycle(pattern), count), start=1)
    return [*days, *(day._replace(date=days[-1].date + ahead * DAY) for ahead, day in repeated)]


def first_warning(days: Sequence[DayOfUse], terms: FairUse, *, earliest: date) -> date | None:
    """The first night whose test would show risk, up to the one after the last of the days."""
    nights = (day.date + DAY for day in days if day.date + DAY >= earliest)
    for night in nights:
        if weigh(days, window_before(night, months=terms.months)).shows_risk(terms.indicators):
            return night
    return None
