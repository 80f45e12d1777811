"""Writes rated records: their ledger entries, their itemised usage and their data sessions."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from operator import attrgetter

from msgspec import Struct

from accounts.charging.models import Usage
from accounts.charging.results import Charged
from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting, append_entries
from accounts.subscribers import bulk
from accounts.subscribers.locks import LockedLine
from accounts.subscribers.writing import FEW, Writing, together
from rating import stored
from rating.charges import Charge, Session
from rating.money import from_motes, net_of
from rating.prices import Price
from rating.records import Record

_USAGE = Kind.USAGE
_NO_DETAILS: Mapping[str, object] = {}
_USAGE_COLUMNS = (
    *("entry_id", "service", "direction", "number", "country", "seconds", "bytes_up"),
    *("bytes_down", "count", "session", "amount", "tag", "price_id", "workings"),
)
_SESSIONS = f"""
    INSERT INTO charging_datasession (line_id, day, name, totals)
    SELECT (item->>0)::bigint, (item->>1)::date, item->>2, item->3 FROM {bulk.ROWS}
    ON CONFLICT (line_id, day, name) DO UPDATE SET totals = excluded.totals
"""
_KNOWN_PRICES = f"SELECT digest FROM charging_storedprice WHERE digest = ANY({bulk.IDS})"
_PRICES = f"""
    INSERT INTO charging_storedprice (digest, content)
    SELECT (item->>0)::bigint, item->>1 FROM {bulk.ROWS}
    ON CONFLICT DO NOTHING
"""


class Rated(Struct, gc=False):
    line: LockedLine
    key: str
    fingerprint: int
    record: Record
    charge: Charge
    result: Charged


def store_charges(rated: Sequence[Rated], writing: Writing, *, now: datetime) -> None:
    """Give each result its `entry_id`. A line's entries keep this order, and lie side by side."""
    if not rated:
        return
    rated = sorted(rated, key=attrgetter("line.id"))
    entry_ids = append_entries(list(map(_posting, rated)), now=now, writing=writing)
    sessions, prices = {}, {}
    for each, entry_id in zip(rated, entry_ids, strict=True):
        each.result.entry_id, charge = entry_id, each.charge
        prices[charge.price.digest] = charge.price
        if charge.sessions:
            for (day, name), totals in charge.sessions.items():
                sessions[each.line.id, day, name] = totals
    writing.add_rows(Usage, _USAGE_COLUMNS, map(_usage, entry_ids, rated, _workings(rated)))
    store_sessions(sessions, writing)
    store_prices(prices.values(), writing)


def _posting(rated: Rated) -> Posting:
    charge = rated.charge
    vat_rate = charge.price.vat_rate
    gross, net = _debit(charge.motes, vat_rate)
    return Posting(
        line_id=rated.line.id,
        kind=_USAGE,
        key=rated.key,
        fingerprint=rated.fingerprint,
        occurred_at=rated.record.started_at,
        gross=gross,
        net=net,
        vat_rate=vat_rate,
        counts=charge.counts,
        details=_NO_DETAILS,
    )


@lru_cache(maxsize=1 << 14)
def _debit(motes: int, vat_rate: Decimal) -> tuple[Decimal, Decimal]:
    gross = from_motes(motes)
    return -gross, -net_of(gross, vat_rate)


def _workings(rated: Sequence[Rated]) -> list[str]:
    """Calls and messages of one price and size often share a charge, which is written once."""
    charges = {id(each.charge): each.charge for each in rated}
    written = dict(zip(charges, map(stored.dump_charge, charges.values()), strict=True))
    return [written[id(each.charge)] for each in rated]


def _usage(entry_id: int, rated: Rated, workings: str) -> tuple[object, ...]:
    record, charge = rated.record, rated.charge
    return (
        entry_id,
        record.service,
        record.direction,
        record.number,
        record.country,
        record.seconds,
        record.bytes_up,
        record.bytes_down,
        record.count,
        record.session,
        record.amount,
        record.tag,
        charge.price.digest,
        workings,
    )


def store_sessions(
    latest: Mapping[tuple[int, date, str], Session], writing: Writing | None = None
) -> None:
    """By line id, day and name."""
    if latest:
        with together(writing) as writing:
            writing.add(_SESSIONS, bulk.as_json([(*key, totals) for key, totals in latest.items()]))


def store_prices(used: Iterable[Price], writing: Writing | None = None) -> None:
    """In order, because two batches that meet a new price wait for each other here."""
    prices = {price.digest: price for price in used}
    known = bulk.select(_KNOWN_PRICES, bulk.as_json(list(prices))) if len(prices) > FEW else []
    if new := sorted(prices.keys() - {digest for (digest,) in known}):
        rows = [(digest, stored.dump_price(prices[digest])) for digest in new]
        with together(writing) as writing:
            writing.add(_PRICES, bulk.as_json(rows))
