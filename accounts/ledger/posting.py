"""The only way into the ledger. Callers hold the locks of the lines that they post to."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from hashlib import blake2b
from itertools import repeat
from typing import NamedTuple

import msgspec
from django.dispatch import Signal
from django.utils.translation import gettext as _

from accounts.ledger.models import TRANSFERS, Entry, Kind
from accounts.subscribers import bulk
from accounts.subscribers.reading import Reading, look_up
from accounts.subscribers.refusals import Refused
from accounts.subscribers.writing import Writing, together
from rating.money import MOTE, ZERO, net_of, plain

LARGEST_AMOUNT = Decimal(10**9)
"""Far above any real amount, and low enough for counters to hold many such as motes."""

balances_moved = Signal()
"""Sent with `changes` by line id, `postings`, `entry_id`, `now` and the still unsent `writing`."""

_encode = msgspec.json.Encoder(order="deterministic").encode
_COLUMNS = (
    *("id", "line_id", "kind", "key", "fingerprint", "occurred_at", "recorded_at"),
    *("gross", "net", "vat_rate", "corrects_id", "counts", "details"),
)


class Posting(msgspec.Struct, frozen=True, kw_only=True, gc=False):
    """An entry to be made. The fields mean what they do on `Entry`."""

    line_id: int
    kind: Kind
    key: str
    occurred_at: datetime
    gross: Decimal
    vat_rate: Decimal = ZERO
    net: Decimal | None = None
    """Worked out from `gross` and `vat_rate` unless given."""
    corrects_id: int | None = None
    counts: Mapping[str, int] = {}
    details: Mapping[str, object] = {}
    fingerprint: int | None = None
    """Unless given, a digest of all but the time and details, which a retry may not repeat."""


class Posted(NamedTuple):
    entry_id: int
    is_new: bool


class Known(NamedTuple):
    entry_id: int
    fingerprint: int


class KeyReused(Refused):
    def __init__(self, key: str) -> None:
        message = _("%(key)s has already been posted with other content.") % {"key": key}
        super().__init__("key_reused", message)


def post_entries(postings: Sequence[Posting], *, now: datetime) -> list[Posted]:
    """Post all of these or none, each at most once, and move balances and counters with them."""
    if not postings:
        return []
    _check(postings)
    taken = find_entries(posting.key for posting in postings)
    prints = {key: known.fingerprint for key, known in taken.items()}
    fresh: dict[str, Posting] = {}
    for posting in postings:
        fingerprint = _fingerprint(posting)
        if posting.key not in prints:
            fresh[posting.key] = posting
        if prints.setdefault(posting.key, fingerprint) != fingerprint:
            raise KeyReused(posting.key)
    ids = {key: known.entry_id for key, known in taken.items()}
    ids.update(zip(fresh, append_entries(list(fresh.values()), now=now), strict=True))
    return [Posted(ids[each.key], fresh.pop(each.key, None) is not None) for each in postings]


def find_entries(keys: Iterable[str], reading: Reading | None = None) -> Mapping[str, Known]:
    sql = f"""
        SELECT json_build_array(key, json_build_array(id, fingerprint)) FROM ledger_entry
        WHERE key = ANY({bulk.TEXTS})
    """
    return look_up(sql, bulk.as_json(list(keys)), row=tuple[str, Known], into=dict, reading=reading)


def append_entries(
    postings: Sequence[Posting], *, now: datetime, writing: Writing | None = None
) -> list[int]:
    """The writing half of `post_entries`, for a caller that has looked the keys up itself."""
    if not postings:
        return []
    with together(writing) as writing:
        ids = writing.reserve_ids(Entry, len(postings))
        writing.add_rows(Entry, _COLUMNS, map(_row, ids, postings, repeat(now)))
        changes = _add_to_balances(postings, writing)
        _add_to_counters(postings, writing)
        balances_moved.send(
            None, changes=changes, postings=postings, entry_id=ids[-1], writing=writing, now=now
        )
    return ids


def fingerprint_of(content: object) -> int:
    """A 64-bit digest of anything that can be written as JSON."""
    return int.from_bytes(blake2b(_encode(content), digest_size=8).digest(), signed=True)


def _fingerprint(posting: Posting) -> int:
    if posting.fingerprint is not None:
        return posting.fingerprint
    money = plain(posting.gross), plain(posting.vat_rate)
    return fingerprint_of(
        (posting.line_id, posting.kind.value, *money, posting.corrects_id, posting.counts)
    )


def _check(postings: Sequence[Posting]) -> None:
    for posting in postings:
        if posting.gross != posting.gross.quantize(MOTE):
            raise ValueError(f"{posting.key}: an amount has at most 8 decimal places")
        if posting.vat_rate and posting.kind in TRANSFERS:
            raise ValueError(f"{posting.key}: {posting.kind.value} carries no VAT")
        if posting.kind == Kind.CORRECTION and posting.corrects_id is None:
            raise ValueError(f"{posting.key}: a correction names the entry that it corrects")
    if corrections := [posting for posting in postings if posting.corrects_id is not None]:
        _check_corrections(corrections)


def _check_corrections(corrections: Sequence[Posting]) -> None:
    corrected = Entry.objects.filter(pk__in=[each.corrects_id for each in corrections])
    lines: dict[int | None, int] = dict(corrected.values_list("pk", "line_id"))
    for posting in corrections:
        if lines.get(posting.corrects_id) != posting.line_id:
            raise ValueError(f"{posting.key}: the entry that it corrects is not on its line")


def _row(entry_id: int, posting: Posting, recorded_at: datetime) -> tuple[object, ...]:
    return (
        entry_id,
        posting.line_id,
        posting.kind,
        posting.key,
        posting.fingerprint or _fingerprint(posting),
        posting.occurred_at,
        recorded_at,
        posting.gross,
        net_of(posting.gross, posting.vat_rate) if posting.net is None else posting.net,
        posting.vat_rate,
        posting.corrects_id,
        posting.counts,
        posting.details,
    )


def _add_to_balances(postings: Sequence[Posting], writing: Writing) -> dict[int, Decimal]:
    changes: dict[int, Decimal] = defaultdict(Decimal)
    for posting in postings:
        if posting.gross:
            changes[posting.line_id] += posting.gross
    if changes:
        writing.add(
            f"""
            INSERT INTO ledger_balance AS kept (line_id, amount)
            SELECT (item->>0)::bigint, (item->>1)::numeric FROM {bulk.ROWS}
            ON CONFLICT (line_id) DO UPDATE SET amount = kept.amount + excluded.amount
            """,
            bulk.as_json(sorted(changes.items())),
        )
    return changes


def _add_to_counters(postings: Sequence[Posting], writing: Writing) -> None:
    changes: dict[tuple[int, str], int] = defaultdict(int)
    for posting in postings:
        if posting.counts:
            for key, value in posting.counts.items():
                changes[posting.line_id, key] += value
    if changes:
        rows = [(line_id, *key.split("/", 1), value) for (line_id, key), value in changes.items()]
        writing.add(
            f"""
            INSERT INTO ledger_counter AS kept (line_id, scope, name, value)
            SELECT (item->>0)::bigint, item->>1, item->>2, (item->>3)::bigint FROM {bulk.ROWS}
            ON CONFLICT (line_id, scope, name) DO UPDATE SET value = kept.value + excluded.value
            """,
            bulk.as_json(rows),
        )
