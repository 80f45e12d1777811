"""The one path from usage records to the ledger: lock the lines, then charge in time order."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.db import DatabaseError, transaction
from psycopg.errors import DeadlockDetected, UniqueViolation

from accounts.agenda.catching_up import catch_up, first_due
from accounts.charging.batches import charge_batch, load_batch
from accounts.charging.claims import settle_claimed
from accounts.charging.limits import find_flaw
from accounts.charging.models import USAGE_KEY_PREFIX, Cause
from accounts.charging.results import Held, Result
from accounts.ledger.posting import find_entries
from accounts.subscribers.locks import LOCK_TIMEOUT, LockedLine, lock_numbers
from accounts.subscribers.models import Line
from rating.records import Record

_ATTEMPTS = 5

_Turn = tuple[datetime, int]
"""When a record is charged, and its position."""


def charge_records(
    records: Sequence[Record],
    *,
    now: datetime,
    timeout: timedelta = LOCK_TIMEOUT,
    likely_new: bool = False,
) -> list[Result]:
    """Charge each record at most once, and say what became of each, in the order given.

    `likely_new` changes no result. It is quicker if it is true of all of them, and slower if not.
    """
    flaws = list(map(find_flaw, records))
    sound = [record for record, flaw in zip(records, flaws, strict=True) if not flaw]
    results = _charge_if_all_new(sound, now, timeout) if likely_new else None
    if results is None:
        results = _charge_despite_races(sound, now, timeout)
    charged = iter(results)
    return [Held(Cause.MALFORMED, flaw) if flaw else next(charged) for flaw in flaws]


def _charge_if_all_new(
    records: Sequence[Record], now: datetime, timeout: timedelta
) -> list[Result] | None:
    """A held record never meets the ledger's unique key, so those few ids are looked up."""
    with _unless_an_id_is_taken(), transaction.atomic():
        results = _charge(records, now, timeout, as_new=True)
        held = [one for one, each in zip(records, results, strict=True) if isinstance(each, Held)]
        if not find_entries(USAGE_KEY_PREFIX + record.id for record in held):
            return results
        transaction.set_rollback(True)
    return None


def _charge_despite_races(
    records: Sequence[Record], now: datetime, timeout: timedelta
) -> list[Result]:
    """Locks keep a line's records apart, but two lines can still claim one id at one moment.

    The ledger's unique key stops the later batch, which then sees the conflict on its next try.
    """
    for _ in range(_ATTEMPTS - 1):
        with _unless_an_id_is_taken():
            return _charge(records, now, timeout)
    return _charge(records, now, timeout)


@contextmanager
def _unless_an_id_is_taken() -> Iterator[None]:
    try:
        yield
    except DatabaseError as error:
        if not isinstance(error.__cause__, UniqueViolation | DeadlockDetected):
            raise


@transaction.atomic
def _charge(
    records: Sequence[Record], now: datetime, timeout: timedelta, *, as_new: bool = False
) -> list[Result]:
    """A fee or a renewal that fell due between two records is handled between them."""
    lines = lock_numbers({record.line for record in records}, timeout=timeout)
    results = settle_claimed(records, lines, now=now)
    waiting = [each for each in _in_time_order(records) if each[-1] not in results]
    while waiting:
        ready, waiting = _split_at_due_events(waiting, records, lines, now)
        if ready:
            batch = [records[position] for position in ready]
            loaded = load_batch(batch, lines, as_new=as_new)
            settled = charge_batch(batch, lines, now=now, loaded=loaded)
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
