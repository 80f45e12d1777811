"""When jobs fall due."""

from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta

from rating.home import HOME_TIME, day_of, start_of


@dataclass(frozen=True)
class Daily:
    """Once a day, at a Polish time."""

    at: time
    period = timedelta(days=1)

    def __post_init__(self) -> None:
        if self.at.hour == 2:
            raise ValueError("Clock changes skip and repeat the hour from 02:00: choose another.")

    def moments(self, after: datetime, until: datetime) -> list[datetime]:
        first, last = day_of(after), day_of(until)
        days = (first + timedelta(days=count) for count in range((last - first).days + 1))
        moments = (datetime.combine(day, self.at, HOME_TIME).astimezone(UTC) for day in days)
        return [moment for moment in moments if after < moment <= until]


@dataclass(frozen=True)
class Every:
    """Many times a day."""

    period: timedelta

    def moments(self, after: datetime, until: datetime) -> list[datetime]:
        """Each midnight and the latest tick. A job catches up, so a simulation needs no more."""
        midnight = start_of(day_of(until))
        latest = midnight + (until - midnight) // self.period * self.period
        moments = {*Daily(time()).moments(after, until), latest}
        return sorted(moment for moment in moments if moment > after)
