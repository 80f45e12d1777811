"""Calendar months, each known by its first day."""

from calendar import monthrange
from datetime import date, timedelta

from rating.home import add_months


def first_of(day: date) -> date:
    return day.replace(day=1)


def days_in(day: date) -> int:
    return monthrange(day.year, day.month)[1]


def last_of(day: date) -> date:
    return day.replace(day=days_in(day))


def last_day_of_term(start: date, months: int) -> date | None:
    """The day before the same date so many months on, or the end of a month that lacks it."""
    if not months:
        return None
    end = add_months(start, months)
    return end if end.day < start.day else end - timedelta(days=1)
