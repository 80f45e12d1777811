"""Writes rated records: their ledger entries, their itemised usage and their data sessions."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from typing import NamedTuple

from accounts.charging.models import Usage
from accounts.charging.results import Charged
from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting, append_entries
from accounts.subscribers import bulk
from rating import stored
from rating.charges import Session
from rating.prices import Price
from rating.records import Record

_USAGE_COLUMNS = (
    *("entry_id", "service", "direction", "number", "country", "seconds", "bytes_up"),
    *("bytes_down", "count", "session", "amount", "tag", "price_id", "workings"),
)


class Rated(NamedTuple):
    line_id: int
    key: str
    fingerprint: int
    record: Record
    result: Charged


def store_charges(rated: Sequence[Rated], *, now: datetime) -> None:
    """Store them in this order, and give each result its `entry_id`."""
    if not rated:
        return
    entry_ids = append_entries([_posting(each) for each in rated], now=now)
    for each, entry_id in zip(rated, entry_ids, strict=True):
        each.result.entry_id = entry_id
    bulk.copy_rows(Usage, _USAGE_COLUMNS, (_usage(each.record, each.result) for each in rated))
    store_sessions(
        {
            (each.line_id, *key): totals
            for each in rated
            for key, totals in each.result.charge.sessions.items()
        }
    )
    store_prices(each.result.charge.price for each in rated)


def _posting(rated: Rated) -> Posting:
    charge = rated.result.charge
    return Posting(
        line_id=rated.line_id,
        kind=Kind.USAGE,
        key=rated.key,
        fingerprint=rated.fingerprint,
        occurred_at=rated.record.started_at,
        gross=-charge.gross,
        net=-charge.net,
        vat_rate=charge.vat_rate,
        counts=charge.counts,
    )


def _usage(record: Record, result: Charged) -> tuple[object, ...]:
    return (
        result.entry_id,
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
        result.charge.price.digest,
        stored.dump_charge(result.charge),
    )


def store_sessions(latest: Mapping[tuple[int, date, str], Session]) -> None:
    """By line id, day and name."""
    if latest:
        bulk.execute(
            f"""
            INSERT INTO charging_datasession (line_id, day, name, totals)
            SELECT (item->>0)::bigint, (item->>1)::date, item->>2, item->3 FROM {bulk.ROWS}
            ON CONFLICT (line_id, day, name) DO UPDATE SET totals = excluded.totals
            """,
            bulk.as_json([(*key, totals) for key, totals in latest.items()]),
        )


def store_prices(used: Iterable[Price]) -> None:
    """Last and in order, because two batches that meet a new price wait for each other here."""
    prices = {price.digest: price for price in used}
    known = bulk.select(
        f"SELECT digest FROM charging_storedprice WHERE digest = ANY({bulk.TEXTS}::bigint[])",
        bulk.as_json(list(prices)),
    )
    if new := sorted(prices.keys() - {digest for (digest,) in known}):
        bulk.execute(
            f"""
            INSERT INTO charging_storedprice (digest, content)
            SELECT (item->>0)::bigint, item->>1 FROM {bulk.ROWS}
            ON CONFLICT DO NOTHING
            """,
            bulk.as_json([(digest, stored.dump_price(prices[digest])) for digest in new]),
        )
