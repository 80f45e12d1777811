"""Charges records of locked lines with nothing due: load, rate in memory, write in bulk."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from operator import attrgetter
from typing import NamedTuple

from msgspec import msgpack
from xxhash import xxh3_64_intdigest

from accounts.charging.models import USAGE_KEY_PREFIX, Cause
from accounts.charging.results import Charged, Duplicate, Held, Result
from accounts.charging.signalling import Signalled, raise_signals
from accounts.charging.state import load_states
from accounts.charging.storing import Rated, store_charges
from accounts.ledger.posting import LARGEST_AMOUNT, Known, find_entries
from accounts.roaming.whereabouts import note_usage
from accounts.services.moves import Moved, load_moves
from accounts.subscribers.locks import LockedLine
from accounts.subscribers.reading import Reading
from accounts.subscribers.tariffs import catalogue
from accounts.subscribers.writing import Writing, together
from rating.charges import Charge, Unrated
from rating.engine import rate
from rating.money import plain, to_motes
from rating.records import Record
from rating.state import LineState
from rating.wording import why_unrated

_DUPLICATE = Duplicate()
_LARGEST_MOTES = to_motes(LARGEST_AMOUNT)
_HALF_OF_64_BITS = 2**63
_pack = msgpack.Encoder().encode
_content = attrgetter(
    *("line", "started_at", "service", "direction", "number", "country", "seconds"),
    *("bytes_up", "bytes_down", "count", "session", "tag"),
)


class Loaded(NamedTuple):
    """All that charging some records reads."""

    moves: Mapping[int, Moved]
    known: Mapping[str, Known]
    states: Mapping[int, LineState]


def charge_batch(
    records: Sequence[Record],
    lines: Mapping[str, LockedLine],
    *,
    now: datetime,
    loaded: Loaded | None = None,
    writing: Writing | None = None,
) -> list[Result]:
    """A caller may hand over what it has just loaded, and a writing that it will send itself."""
    keys = [USAGE_KEY_PREFIX + record.id for record in records]
    batch = _Batch(lines, loaded or load_batch(records, lines))
    results = list(map(batch.settle, records, keys))
    charged = [(each.line, each.record, each.charge) for each in batch.rated]
    with together(writing) as writing:
        store_charges(batch.rated, writing, now=now)
        note_usage(charged, batch.states, writing, now=now)
        writing.then(lambda: raise_signals(batch.signalled, now=now))
    return results


def load_batch(
    records: Sequence[Record], lines: Mapping[str, LockedLine], *, as_new: bool = False
) -> Loaded:
    """`as_new` looks no id up. The ledger's unique key then fails a batch that has an old one."""
    reading = Reading()
    moves = load_moves((line.id for line in lines.values()), reading)
    keys = [] if as_new else [USAGE_KEY_PREFIX + record.id for record in records]
    known = dict(find_entries(keys, reading).items())
    new = [
        (lines[record.line].id, record)
        for record in records
        if record.line in lines and not (known and USAGE_KEY_PREFIX + record.id in known)
    ]
    tariffs = {tariff.id for tariff in catalogue().values() if tariff.kind == "prepaid"}
    prepaid = {line.id for line in lines.values() if line.tariff_id in tariffs}
    return Loaded(moves, known, load_states(new, may_travel=False, prepaid=prepaid))


def fingerprint_record(record: Record) -> int:
    """Stored with every usage entry: a change here turns old duplicates into conflicts."""
    amount = None if record.amount is None else plain(record.amount)
    return xxh3_64_intdigest(_pack((_content(record), amount))) - _HALF_OF_64_BITS


class _Batch:
    """Records being rated, and what they have come to so far."""

    def __init__(self, lines: Mapping[str, LockedLine], loaded: Loaded) -> None:
        self.rated: list[Rated] = []
        self.signalled: list[Signalled] = []
        self.states = dict(loaded.states.items())
        self._lines = lines
        self._tariffs = dict(catalogue())
        self._moves = dict(loaded.moves.items())
        self._fingerprints = {key: entry.fingerprint for key, entry in loaded.known.items()}

    def settle(self, record: Record, key: str) -> Result:
        fingerprint = fingerprint_record(record)
        if key in self._fingerprints:
            if self._fingerprints[key] == fingerprint:
                return _DUPLICATE
            return Held(Cause.CONFLICT, f"id {record.id} was already charged with other content")
        line = self._lines.get(record.line)
        if line is None:
            return Held(Cause.UNKNOWN_LINE, f"line {record.line} has not been opened")
        if line.transferred_at and record.started_at < line.transferred_at:
            reason = f"line {record.line} had another subscriber at that time"
            return Held(Cause.UNKNOWN_LINE, reason)
        charge = self._rate(record, line)
        if isinstance(charge, Held):
            return charge
        self._fingerprints[key], result = fingerprint, Charged(charge)
        self.rated.append(Rated(line, key, fingerprint, record, charge, result))
        return result

    def _rate(self, record: Record, line: LockedLine) -> Charge | Held:
        move, tariff_id = self._moves.get(line.id), line.tariff_id
        if move and record.started_at < move.moved_at:
            tariff_id = move.former_tariff_id
        tariff, state = self._tariffs.get(tariff_id), self.states[line.id]
        if tariff is None:
            reason = f"the line's tariff, {tariff_id}, is not in the catalogue"
            return Held(Cause.NO_PRICE, reason)
        charge = rate(record, tariff, state)
        if isinstance(charge, Unrated):
            return Held(Cause.NO_PRICE, why_unrated(record, charge, "en"))
        if charge.motes >= _LARGEST_MOTES:
            return Held(Cause.MALFORMED, "the charge would be too large to be real")
        state.apply(charge)
        if charge.signals:
            self.signalled.append((line, record, charge.signals, state))
        return charge
