"""The operator's home country, and its days and months."""

from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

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


def end_of_month(moment: datetime) -> datetime:
    """00:00 Polish time on the first of the next month."""
    return start_of(first_of_next_month(day_of(moment)))


@lru_cache(maxsize=4096)
def month_of(day: date) -> str:
    """The calendar month that monthly counters are kept under, such as `2024-03`."""
    return f"{day.year:04}-{day.month:02}"
