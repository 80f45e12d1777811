"""The operator's home country, and its days and months."""

from calendar import monthrange
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from msgspec import Struct

HOME = "PL"
HOME_TIME = ZoneInfo("Europe/Warsaw")


def day_of(moment: datetime) -> date:
    """The Polish day on which a moment falls."""
    return moment.astimezone(HOME_TIME).date()


def start_of(day: date) -> datetime:
    """00:00 Polish time on a day, in UTC so that arithmetic on it ignores clock changes."""
    return datetime.combine(day, time(), HOME_TIME).astimezone(UTC)


def first_of_next_month(day: date) -> date:
    return (day.replace(day=1) + timedelta(days=31)).replace(day=1)


def add_months(day: date, months: int) -> date:
    """The same day of another month, or that month's last if it is shorter."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def end_of_month(moment: datetime) -> datetime:
    """00:00 Polish time on the first of the next month."""
    return start_of(first_of_next_month(day_of(moment)))


@lru_cache(maxsize=4096)
def month_of(day: date) -> str:
    """The calendar month that monthly counters are kept under, such as `2024-03`."""
    return f"{day.year:04}-{day.month:02}"


class Day(Struct, frozen=True, gc=False):
    date: date
    starts_at: datetime
    ends_at: datetime


@lru_cache(maxsize=4096)
def whole_day(day: date) -> Day:
    return Day(day, start_of(day), start_of(day + timedelta(days=1)))


_latest = whole_day(date(2000, 1, 1))


def day_around(moment: datetime) -> Day:
    """Records come mostly in time order, so the day that was asked for last is tried first."""
    global _latest
    day = _latest
    if not day.starts_at <= moment < day.ends_at:
        day = _latest = whole_day(day_of(moment))
    return day
