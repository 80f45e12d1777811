"""Charges rows as an import would, and keeps nothing.

Each batch is rolled back by itself, so that no line is locked for longer than an import locks it.
What the earlier batches would have left behind waits on disk, and is put back first.
"""

import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from datetime import date, datetime

import msgspec
from django.db import transaction

from accounts.charging.batches import fingerprint_record
from accounts.charging.importing import IMPORT_TIMEOUT, charge_rows
from accounts.charging.models import Cause
from accounts.charging.results import Charged, Duplicate, Held, Result
from accounts.charging.storing import store_sessions
from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting, append_entries
from accounts.subscribers.locks import LockedLine, lock_numbers
from rating.charges import Charge, Session
from rating.money import from_motes
from rating.records import Record, UsageRow
from rating.state import session_days

_SPENT = ""
"""Among a line's sums, the name of the motes that it has spent."""
_TABLES = """
    CREATE TABLE charged (id PRIMARY KEY, fingerprint) WITHOUT ROWID;
    CREATE TABLE sums (line, name, value, PRIMARY KEY (line, name)) WITHOUT ROWID;
    CREATE TABLE sessions (line, day, id, name, totals, PRIMARY KEY (line, day, id, name));
"""
_ADD = "INSERT INTO sums VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET value = value + excluded.value"
_SESSION = "SELECT name, totals FROM sessions WHERE line = ? AND day = ? AND id = ?"


class Rehearsal:
    def __init__(self, scratch: sqlite3.Connection) -> None:
        self._scratch = scratch
        scratch.executescript(_TABLES)

    def charge_rows(self, rows: Sequence[UsageRow], *, now: datetime) -> list[Result]:
        repeats = [self._as_a_repeat(row.record) if row.record else None for row in rows]
        fresh = [row for row, repeat in zip(rows, repeats, strict=True) if repeat is None]
        records = [row.record for row in fresh if row.record]
        with transaction.atomic():
            lines = lock_numbers({record.line for record in records}, timeout=IMPORT_TIMEOUT)
            append_entries(
                [each for line in lines.values() for each in self._sums(line, now)], now=now
            )
            store_sessions(dict(self._sessions(records, lines)))
            results = charge_rows(fresh, now=now)
            transaction.set_rollback(True)
        charged = [
            (row.record, result)
            for row, result in zip(fresh, results, strict=True)
            if row.record and isinstance(result, Charged)
        ]
        for record, result in sorted(charged, key=lambda each: each[1].entry_id):
            self._remember(record, result.charge)
        rest = iter(results)
        return [next(rest) if repeat is None else repeat for repeat in repeats]

    def _as_a_repeat(self, record: Record) -> Result | None:
        found = self._scratch.execute("SELECT fingerprint FROM charged WHERE id = ?", [record.id])
        if (known := found.fetchone()) is None:
            return None
        if known[0] == fingerprint_record(record):
            return Duplicate()
        return Held(Cause.CONFLICT, f"id {record.id} was already charged with other content")

    def _sums(self, line: LockedLine, now: datetime) -> Iterator[Posting]:
        found = self._scratch.execute("SELECT name, value FROM sums WHERE line = ?", [line.number])
        if sums := dict(found):
            spent = from_motes(sums.pop(_SPENT, 0))
            yield Posting(
                line_id=line.id,
                kind=Kind.ADJUSTMENT,
                key=f"rehearsal:{line.id}",
                occurred_at=now,
                gross=-spent,
                counts=sums,
            )

    def _sessions(
        self, records: Sequence[Record], lines: Mapping[str, LockedLine]
    ) -> Iterator[tuple[tuple[int, date, str], Session]]:
        for record in (each for each in records if each.session and each.line in lines):
            for day in session_days(record):
                key = (record.line, str(day), record.session)
                for name, totals in self._scratch.execute(_SESSION, key):
                    session = msgspec.json.decode(totals, type=Session)
                    yield (lines[record.line].id, day, name), session

    def _remember(self, record: Record, charge: Charge) -> None:
        execute = self._scratch.execute
        execute("INSERT INTO charged VALUES (?, ?)", (record.id, fingerprint_record(record)))
        for name, added in ((_SPENT, charge.motes), *charge.counts.items()):
            execute(_ADD, (record.line, name, added))
        for (day, name), totals in charge.sessions.items():
            session = (record.line, str(day), record.session, name, msgspec.json.encode(totals))
            execute("INSERT OR REPLACE INTO sessions VALUES (?, ?, ?, ?, ?)", session)


@contextmanager
def rehearsal() -> Iterator[Rehearsal]:
    """SQLite keeps a database with no name in a temporary file."""
    with closing(sqlite3.connect("")) as scratch:
        yield Rehearsal(scratch)
