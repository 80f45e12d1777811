"""The one path from usage records to the ledger: lock, load, rate in memory, write in bulk."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from operator import attrgetter

from django.db import DatabaseError, transaction
from psycopg.errors import DeadlockDetected, UniqueViolation

from accounts.charging.limits import find_flaw
from accounts.charging.models import USAGE_KEY_PREFIX, Cause
from accounts.charging.results import Charged, Duplicate, Held, Result
from accounts.charging.state import load_states
from accounts.charging.storing import Rated, store_charges
from accounts.ledger.posting import LARGEST_AMOUNT, find_entries, fingerprint_of
from accounts.subscribers.locks import LOCK_TIMEOUT, LockedLine, lock_numbers
from accounts.subscribers.tariffs import catalogue
from rating.charges import Unrated
from rating.engine import rate
from rating.money import plain
from rating.records import Record
from rating.state import LineState
from rating.wording import why_unrated

_ATTEMPTS = 5
_DUPLICATE = Duplicate()
_content = attrgetter(
    *("line", "started_at", "service", "direction", "number", "country", "seconds"),
    *("bytes_up", "bytes_down", "count", "session", "tag"),
)


def charge_records(
    records: Sequence[Record], *, now: datetime, timeout: timedelta = LOCK_TIMEOUT
) -> list[Result]:
    """Charge each record at most once, and say what became of each, in the order given."""
    flaws = [find_flaw(record) for record in records]
    sound = [record for record, flaw in zip(records, flaws, strict=True) if not flaw]
    results = iter(_charge_despite_races(sound, now, timeout))
    return [Held(Cause.MALFORMED, flaw) if flaw else next(results) for flaw in flaws]


def fingerprint_record(record: Record) -> int:
    """Stored with every usage entry: a change here turns old duplicates into conflicts."""
    amount = None if record.amount is None else plain(record.amount)
    return fingerprint_of((_content(record), amount))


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
    batch = _Batch(records, lock_numbers({record.line for record in records}, timeout=timeout))
    results = {index: batch.settle(records[index]) for index in _in_time_order(records)}
    store_charges(batch.rated, now=now)
    return [results[index] for index in range(len(records))]


def _in_time_order(records: Sequence[Record]) -> list[int]:
    """Records that share an id stay in the order given, so that the first one is what counts."""
    first_start: dict[str, datetime] = {}
    starts = [first_start.setdefault(record.id, record.started_at) for record in records]
    return sorted(range(len(records)), key=starts.__getitem__)


class _Batch:
    """Records being rated under their lines' locks, and what they have come to so far."""

    def __init__(self, records: Sequence[Record], lines: Mapping[str, LockedLine]) -> None:
        self.rated: list[Rated] = []
        self._lines = lines
        self._tariffs = catalogue()
        known = find_entries(USAGE_KEY_PREFIX + record.id for record in records)
        self._fingerprints = {key: entry.fingerprint for key, entry in known.items()}
        self._states = load_states(
            [
                (lines[record.line].id, record)
                for record in records
                if record.line in lines and USAGE_KEY_PREFIX + record.id not in known
            ]
        )

    def settle(self, record: Record) -> Result:
        key, fingerprint = USAGE_KEY_PREFIX + record.id, fingerprint_record(record)
        if key in self._fingerprints:
            if self._fingerprints[key] == fingerprint:
                return _DUPLICATE
            return Held(Cause.CONFLICT, f"id {record.id} was already charged with other content")
        line = self._lines.get(record.line)
        if line is None:
            return Held(Cause.UNKNOWN_LINE, f"line {record.line} has not been opened")
        result = self._rate(record, line.tariff_id, self._states[line.id])
        if isinstance(result, Charged):
            self._fingerprints[key] = fingerprint
            self.rated.append(Rated(line.id, key, fingerprint, record, result))
        return result

    def _rate(self, record: Record, tariff_id: str, state: LineState) -> Charged | Held:
        tariff = self._tariffs.get(tariff_id)
        if tariff is None:
            return Held(Cause.NO_PRICE, f"the line's tariff, {tariff_id}, is not in the catalogue")
        charge = rate(record, tariff, state)
        if isinstance(charge, Unrated):
            return Held(Cause.NO_PRICE, why_unrated(record, charge, "en"))
        if charge.gross >= LARGEST_AMOUNT:
            return Held(Cause.MALFORMED, "the charge would be too large to be real")
        state.apply(charge)
        return Charged(charge)
