"""The arithmetic of the test of presence and consumption. It needs no database and no clock."""

from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from typing import Literal, NamedTuple

from msgspec import Struct

from rating.home import add_months
from rating.prices import Area

DAY = timedelta(days=1)

Needs = Literal["either", "both"]


class Use(NamedTuple):
    seconds: int = 0
    messages: int = 0
    bytes: int = 0


class DayOfUse(NamedTuple):
    date: date
    area: Area
    """`eu` only if the line was in the EU zone and nowhere else."""
    place: str = ""
    seen: bool = True
    """False for a day with no records, which takes the last known place."""
    home: Use = Use()
    eu: Use = Use()


class Window(NamedTuple):
    first: date
    last: date

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1


class Indicators(Struct, frozen=True):
    window: Window
    eu_days: int
    home: Use
    eu: Use

    @property
    def presence_threshold(self) -> int:
        """So many EU days show risk: half of all, rounded up."""
        return (self.window.days + 1) // 2

    @property
    def presence(self) -> bool:
        return self.eu_days >= self.presence_threshold

    @property
    def services_used(self) -> int:
        return sum(bool(home or eu) for home, eu in zip(self.home, self.eu, strict=True))

    @property
    def services_mostly_in_eu(self) -> int:
        return sum(eu > home for home, eu in zip(self.home, self.eu, strict=True))

    @property
    def consumption_threshold(self) -> int:
        """So many services used mostly in the EU zone show risk: more than half of those used."""
        return self.services_used // 2 + 1

    @property
    def consumption(self) -> bool:
        return self.services_mostly_in_eu >= self.consumption_threshold

    def shows_risk(self, needs: Needs) -> bool:
        return (any if needs == "either" else all)((self.presence, self.consumption))


def window_before(day: date, *, months: int) -> Window:
    """What the test covers on a day. A start that its month lacks becomes that month's end."""
    return Window(add_months(day, -months), day - DAY)


def weigh(days: Sequence[DayOfUse], window: Window) -> Indicators:
    within = [day for day in days if window.first <= day.date <= window.last]
    return Indicators(
        window,
        eu_days=sum(day.area == "eu" for day in within),
        home=add_up(day.home for day in within),
        eu=add_up(day.eu for day in within),
    )


def add_up(uses: Iterable[Use]) -> Use:
    return Use(*map(sum, zip(*uses, strict=True)))
