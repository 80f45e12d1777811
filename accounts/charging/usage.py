"""The one path from usage records to the ledger: lock the lines, then charge in time order."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta

from django.db import DatabaseError, transaction
from psycopg.errors import DeadlockDetected, UniqueViolation

from accounts.agenda.catching_up import catch_up, first_due
from accounts.charging.batches import charge_batch
from accounts.charging.claims import settle_claimed
from accounts.charging.limits import find_flaw
from accounts.charging.models import Cause
from accounts.charging.results import Held, Result
from accounts.subscribers.locks import LOCK_TIMEOUT, LockedLine, lock_numbers
from accounts.subscribers.models import Line
from rating.records import Record

_ATTEMPTS = 5

_Turn = tuple[datetime, int]
"""When a record is charged, and its position."""


def charge_records(
    records: Sequence[Record], *, now: datetime, timeout: timedelta = LOCK_TIMEOUT
) -> list[Result]:
    """Charge each record at most once, and say what became of each, in the order given."""
    flaws = list(map(find_flaw, records))
    if not any(flaws):
        return _charge_despite_races(records, now, timeout)
    sound = [record for record, flaw in zip(records, flaws, strict=True) if not flaw]
    results = iter(_charge_despite_races(sound, now, timeout))
    return [Held(Cause.MALFORMED, flaw) if flaw else next(results) for flaw in flaws]


def _charge_despite_races(
    records: Sequence[Record], now: datetime, timeout: timedelta
) -> list[Result]:
    """Locks keep a line's records apart, but two lines can still claim one id at one moment.

    The ledger's unique key stops the later batch, which then sees the conflict on its next try.
    """
    for _ in range(_ATTEMPTS - 1):
        try:
            return _charge(records, now, timeout)
        except DatabaseError as error:
            if not isinstance(error.__cause__, UniqueViolation | DeadlockDetected):
                raise
    return _charge(records, now, timeout)


@transaction.atomic
def _charge(records: Sequence[Record], now: datetime, timeout: timedelta) -> list[Result]:
    """A fee or a renewal that fell due between two records is handled between them."""
    lines = lock_numbers({record.line for record in records}, timeout=timeout)
    results = settle_claimed(records, lines, now=now)
    waiting = [each for each in _in_time_order(records) if each[-1] not in results]
    while waiting:
        ready, waiting = _split_at_due_events(waiting, records, lines, now)
        if ready:
            settled = charge_batch([records[position] for position in ready], lines, now=now)
            results.update(zip(ready, settled, strict=True))
        if waiting:
            _catch_up_to(waiting, records, now)
    return [results[position] for position in range(len(records))]


def _in_time_order(records: Sequence[Record]) -> list[_Turn]:
    """Records that share an id stay in the order given, so that the first one is what counts."""
    first_start: dict[str, datetime] = {}
    return sorted(
        [
            (first_start.setdefault(record.id, record.started_at), position)
            for position, record in enumerate(records)
        ]
    )


def _split_at_due_events(
    turns: list[_Turn], records: Sequence[Record], lines: Mapping[str, LockedLine], now: datetime
) -> tuple[list[int], list[_Turn]]:
    """The positions that can be charged now, and the turns that come after something due."""
    due_by_id = first_due((line.id for line in lines.values()), now=now)
    due = {number: due_by_id[line.id] for number, line in lines.items() if line.id in due_by_id}
    ready: list[int] = []
    waiting: list[_Turn] = []
    for at, position in turns:
        if due and (due_at := due.get(records[position].line)) and at >= due_at:
            waiting.append((at, position))
        else:
            ready.append(position)
    return ready, waiting


def _catch_up_to(turns: list[_Turn], records: Sequence[Record], now: datetime) -> None:
    next_start = {records[position].line: at for at, position in reversed(turns)}
    catch_up({line: next_start[line.number] for line in Line.objects.numbered(next_start)}, now=now)
