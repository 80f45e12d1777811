"""Usage files: late, out of order, repeated, and now and then at odds with themselves."""

from collections import defaultdict
from operator import attrgetter

from msgspec.structs import replace

from accounts.charging.importing import import_at_once
from rating.records import UsageRow
from tests.simulation.prices import day_of, polish


class Mediation:
    def __init__(self, world):
        self._world, self._files = world, defaultdict(list)
        self.live = {}
        """By id, whatever was started or charged live."""

    def report(self, record):
        world, today = self._world, day_of(record.started_at)
        is_late = world.happens(25)
        self.put(record, world.some_day_after(record.started_at, 20) if is_late else today)
        if world.happens(20):
            self.put(record, world.some_day_after(record.started_at, 20))
        if record.service == "voice" and record.id not in self.live and world.happens(5):
            rival = replace(record, seconds=record.seconds + 60)
            self.put(rival, world.some_day_after(record.started_at, 20))

    def put(self, record, day):
        if day not in self._files:
            self._world.at(polish(day, 23), self._deliver, day)
        self._files[day].append(record)

    def _deliver(self, day):
        world, records = self._world, self._files.pop(day)
        world.chance.shuffle(records)
        for _ in range(2 if world.happens(10) else 1):
            rows = [UsageRow(row, {"id": one.id}, one) for row, one in enumerate(records, 2)]
            import_at_once(rows, source=f"{day}.csv", now=world.now)
            self._book(records)

    def _book(self, records):
        """What completes a live call goes first, and the rest in time order."""
        world, charged = self._world, defaultdict(list)
        for record in records:
            if session := self.live.get(record.id):
                session.complete(record, "a file")
        for record in sorted(records, key=attrgetter("started_at")):
            book = world.books[record.line]
            if record.id in self.live:
                continue
            book.catch_up(record.started_at)
            if record.id in book.charged:
                is_same = book.charged[record.id][0] == record
                world.seen["duplicate record" if is_same else "conflicting record"] += 1
            else:
                book.charge(record)
                charged[book].append(record)
                is_old = day_of(record.started_at).month != day_of(world.now).month
                world.seen["record of a past month" if is_old else "record"] += 1
        for book, news in charged.items():
            book.see(news)
