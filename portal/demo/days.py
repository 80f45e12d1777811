"""Makes up one day of a line's usage from its habits."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from random import Random

from portal.demo.persona import Habits
from rating.home import HOME_TIME
from rating.numbers import identify

Use = tuple[datetime, dict[str, str | int]]

_WEEKDAY = dict(enumerate((1, 4, 6, 5, 5, 6, 8, 6, 6, 8, 10, 10, 9, 8, 6, 3, 1), start=7))
_WEEKEND = dict(enumerate((2, 5, 7, 8, 7, 7, 6, 6, 7, 8, 8, 7, 5, 4, 2), start=9))
_SATURDAY = 5
_KB = 1024


@dataclass(frozen=True)
class Day:
    date: date
    habits: Habits
    contacts: Sequence[str]
    dice: Random

    def uses(self) -> Iterator[Use]:
        for _ in self._times(self.habits.calls):
            yield self._moment(), self._call("out")
        for _ in self._times(self.habits.incoming_calls):
            yield self._moment(), self._call("in")
        for _ in self._times(self.habits.messages):
            yield from self._exchange()
        for _ in self._times(self.habits.pictures):
            size = self.dice.randint(60 * _KB, 280 * _KB)
            yield self._moment(), {"service": "mms", "number": self.contacts[0], "bytes_up": size}
        for serial in self._times(self.habits.data_sessions):
            yield from self._data_session(f"{self.date:%y%m%d}-{serial + 1}")

    def _times(self, average: float) -> range:
        return range(int(average * self.dice.uniform(0.3, 1.7) + self.dice.random()))

    def _moment(self) -> datetime:
        rhythm = _WEEKEND if self.date.weekday() >= _SATURDAY else _WEEKDAY
        [hour] = self.dice.choices(list(rhythm), list(rhythm.values()))
        clock = time(hour, self.dice.randrange(60), self.dice.randrange(60))
        return datetime.combine(self.date, clock, HOME_TIME).astimezone(UTC)

    def _contact(self) -> str:
        """The first is chosen twice as often as the second, three times as the third, and so on."""
        weights = [1 / rank for rank in range(1, len(self.contacts) + 1)]
        return self.dice.choices(self.contacts, weights)[0]

    def _around(self, usual: int) -> int:
        """Mostly near the usual size, and now and then several times as much."""
        return 1 + int(usual * min(self.dice.lognormvariate(-0.3, 0.8), 6))

    def _call(self, direction: str) -> dict[str, str | int]:
        seconds = self._around(self.habits.call_seconds)
        return {
            "service": "voice",
            "direction": direction,
            "number": self._contact(),
            "seconds": seconds,
        }

    def _exchange(self) -> Iterator[Use]:
        sent_at, number = self._moment(), self._contact()
        if identify(number).kind == "fixed":
            number = self.contacts[0]
        parts = 2 if self.dice.random() < 0.1 else 1
        yield sent_at, {"service": "sms", "number": number, "count": parts}
        if self.dice.random() < 0.5:
            answered_at = sent_at + timedelta(seconds=self._around(180))
            yield answered_at, {"service": "sms", "direction": "in", "number": number}

    def _data_session(self, name: str) -> Iterator[Use]:
        started_at, parts = self._moment(), self.dice.choice((1, 1, 2, 3))
        for _ in range(parts):
            seconds = self.dice.randint(120, 900)
            down = self._around(self.habits.session_kb * _KB // parts)
            volume = {"bytes_down": down, "bytes_up": down // self.dice.randint(6, 14)}
            yield started_at, {"service": "data", "session": name, "seconds": seconds, **volume}
            started_at += timedelta(seconds=seconds)
