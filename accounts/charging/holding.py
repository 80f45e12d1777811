"""Rows that could not be charged are kept until their record goes through."""

from collections.abc import Iterable, Sequence
from datetime import datetime

from django.db.models import QuerySet

from accounts.charging.limits import LONGEST_ID, storable
from accounts.charging.models import Cause, HeldRecord, Import
from accounts.charging.results import Held
from accounts.ledger.posting import fingerprint_of
from accounts.subscribers import bulk
from rating.records import UsageRow

LONGEST_KEPT_TEXT = 10_000
_HOLDING = "hold records"
"""Held rows have no line to lock, so batches take turns with them and cannot deadlock."""


def unresolved() -> QuerySet[HeldRecord]:
    return HeldRecord.objects.filter(resolved_at=None)


def hold_rows(rows: Sequence[tuple[UsageRow, Held]], *, run: Import, now: datetime) -> None:
    """A row that is held already takes its latest reason, and reopens if its cause has changed."""
    if not rows:
        return
    bulk.take_turn(_HOLDING)
    by_digest = {kept[0]: kept for kept in (_kept(row, held, run.source) for row, held in rows)}
    bulk.execute(
        f"""
        INSERT INTO charging_heldrecord AS kept (
            digest, "row", record_id, fields, record, cause, reason, last_import_id, source, held_at
        )
        SELECT (item->>0)::bigint, (item->>1)::bigint, item->>2, item->3, nullif(item->4, 'null'),
            item->>5, item->>6, %s, %s, %s
        FROM {bulk.ROWS}
        ON CONFLICT (digest) DO UPDATE SET
            last_import_id = excluded.last_import_id, source = excluded.source,
            record = excluded.record, cause = excluded.cause, reason = excluded.reason,
            resolved_at = CASE WHEN kept.cause = excluded.cause THEN kept.resolved_at END,
            set_aside_by = CASE WHEN kept.cause = excluded.cause THEN kept.set_aside_by ELSE '' END,
            set_aside_for =
                CASE WHEN kept.cause = excluded.cause THEN kept.set_aside_for ELSE '' END
        """,
        run.pk,
        run.source,
        now,
        bulk.as_json(list(by_digest.values())),
    )


def resolve_records(ids: Iterable[str], *, now: datetime) -> None:
    """Close what was held under the ids of records now in the ledger. A conflict needs a person."""
    waiting = unresolved().exclude(cause=Cause.CONFLICT)
    if waiting.exists():
        bulk.take_turn(_HOLDING)
        waiting.filter(bulk.is_among("record_id", ids)).update(resolved_at=now)


def _kept(row: UsageRow, held: Held, source: str) -> tuple[object, ...]:
    fields = {_text(name): _text(value) for name, value in row.fields.items()}
    record = None if held.cause == Cause.MALFORMED else row.record
    record_id = _text(row.record.id if row.record else fields.get("id", "").strip())
    # Without an id, the same text in the same row of another file may well be another record.
    digest = fingerprint_of((row.position, fields, record_id or source))
    if len(record_id) > LONGEST_ID:
        record_id = ""
    return digest, row.position, record_id, fields, record, held.cause.value, _text(held.reason)


def _text(text: str) -> str:
    return storable(text[:LONGEST_KEPT_TEXT])
