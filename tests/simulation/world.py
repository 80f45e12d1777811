"""The clock, the seeded chance and the unreliable wires that everybody in a simulation shares."""

from collections import Counter
from datetime import UTC, timedelta
from heapq import heappop, heappush
from itertools import count
from random import Random

from accounts.agenda.catching_up import settle
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from tests.simulation.prices import WARSAW, day_of, polish


class Discrepancy(AssertionError):
    """The product and the books disagree."""


class World:
    def __init__(self, seed, start):
        self.seed, self.chance, self.now = seed, Random(seed), start.astimezone(UTC)
        self.books = {}
        self.seen = Counter()
        """How often each twist happened, so that a test can tell that it did."""
        self._queue, self._serial = [], count()

    def new_id(self):
        return f"sim-{next(self._serial)}"

    def happens(self, percent):
        return self.chance.randrange(100) < percent

    def between(self, day, first_hour, last_hour):
        seconds = self.chance.randrange((last_hour - first_hour) * 3600)
        return polish(day, first_hour).astimezone(UTC) + timedelta(seconds=seconds)

    def some_day_after(self, moment, most_days):
        return day_of(moment) + timedelta(days=self.chance.randint(1, most_days))

    def at(self, moment, act, *arguments):
        assert moment >= self.now
        heappush(self._queue, (moment.astimezone(UTC), next(self._serial), act, arguments))

    def send(self, moment, act, *arguments):
        """Some requests come again days later, at the same hour."""
        self.at(moment, act, *arguments)
        if self.happens(30):
            hour = moment.astimezone(WARSAW).hour
            self.at(self.between(self.some_day_after(moment, 5), hour, hour + 1), act, *arguments)

    def run(self):
        while self._queue:
            self.now, _, act, arguments = heappop(self._queue)
            act(*arguments)

    def expect(self, holds, what, book=None):
        if not holds:
            line = f", line {book.number}" if book else ""
            raise Discrepancy(f"{what} (seed {self.seed}{line}, at {self.now:%F %T} UTC)")

    def attempt(self, book, is_due, service, **arguments):
        """Call a service, which must go through if the books say so and be refused if not."""
        try:
            result, outcome = service(now=self.now, **arguments), "went through"
        except Refused as refusal:
            result, outcome = None, f"was refused as {refusal.reason}"
            # A refusal undoes the line's catching up too. The page that shows it does that again.
            settle(Line.objects.get(number=book.number), now=self.now)
        self.expect((outcome == "went through") == is_due, f"{service.__name__} {outcome}", book)
        self.seen[f"{service.__name__} {outcome}"] += 1
        return result
