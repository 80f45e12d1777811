"""The one path from usage records to the ledger: lock the lines, then charge in time order."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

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


def charge_records(
    records: Sequence[Record], *, now: datetime, timeout: timedelta = LOCK_TIMEOUT
) -> list[Result]:
    """Charge each record at most once, and say what became of each, in the order given."""
    flaws = [find_flaw(record) for record in records]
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
    waiting = [turn for turn in _in_time_order(records) if turn.position not in results]
    while waiting:
        ready, waiting = _split_at_due_events(waiting, lines, now)
        if ready:
            settled = charge_batch([each.record for each in ready], lines, now=now)
            results.update(zip((each.position for each in ready), settled, strict=True))
        if waiting:
            _catch_up_to(waiting, now)
    return [results[position] for position in range(len(records))]


class _Turn(NamedTuple):
    at: datetime
    position: int
    record: Record


def _in_time_order(records: Sequence[Record]) -> list[_Turn]:
    """Records that share an id stay in the order given, so that the first one is what counts."""
    first_start: dict[str, datetime] = {}
    return sorted(
        _Turn(first_start.setdefault(record.id, record.started_at), position, record)
        for position, record in enumerate(records)
    )


def _split_at_due_events(
    turns: list[_Turn], lines: Mapping[str, LockedLine], now: datetime
) -> tuple[list[_Turn], list[_Turn]]:
    due_by_id = first_due((line.id for line in lines.values()), now=now)
    if not due_by_id:
        return turns, []
    due = {number: due_by_id[line.id] for number, line in lines.items() if line.id in due_by_id}
    ready: list[_Turn] = []
    waiting: list[_Turn] = []
    for turn in turns:
        due_at = due.get(turn.record.line)
        (ready if due_at is None or turn.at < due_at else waiting).append(turn)
    return ready, waiting


def _catch_up_to(turns: list[_Turn], now: datetime) -> None:
    next_start = {turn.record.line: turn.at for turn in reversed(turns)}
    catch_up({line: next_start[line.number] for line in Line.objects.numbered(next_start)}, now=now)
