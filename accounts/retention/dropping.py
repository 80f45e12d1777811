"""A sweep goes through the usage in the order in which it was stored, a short step at a time."""

from collections.abc import Iterator
from datetime import date, datetime

from django.conf import settings
from django.db import transaction

from accounts.charging.models import USAGE_KEY_PREFIX
from accounts.retention.models import Sweep
from accounts.subscribers import bulk
from rating.home import HOME_TIME, add_months, day_of, start_of

_RECORDS_AT_ONCE = 50_000
_LINES_AT_ONCE = 1000

# The lines with something open, and from when on it needs their usage.
_NEEDED = """
    SELECT line_id, '-infinity'::timestamptz AS since FROM complaints_complaint WHERE outcome = ''
    UNION ALL
    SELECT line_id, least(opened_at, surcharges_from_at) FROM fair_use_case WHERE closed_at IS NULL
    UNION ALL
    SELECT line_id, starts_at FROM statements_statement WHERE state = 'waiting'
"""
_AWAITS_INVOICE = """EXISTS (
    SELECT FROM postpaid_contract AS contract
    WHERE contract.line_id = entry.line_id AND entry.id > last_prepaid_entry_id AND NOT EXISTS (
        SELECT FROM invoices_closing AS billed
        WHERE billed.line_id = entry.line_id
            AND entry.id <= last_entry_id AND entry.occurred_at < ends_at
    )
)"""
# The whole of a live call takes the place of its first part, and reads it to do so.
_AWAITS_WHOLE_CALL = f"""(
    usage.service <> 'data' AND entry.key LIKE '%%#part-1' AND EXISTS (
        SELECT FROM live_reservation
        WHERE NOT is_complete AND record_id
            = left(substr(entry.key, length('{USAGE_KEY_PREFIX}') + 1), -length('#part-1'))
    )
)"""
_DROP_RECORDS = f"""
    WITH dropped AS (
        DELETE FROM charging_usage AS usage USING ledger_entry AS entry
        WHERE entry.id = usage.entry_id
            AND usage.entry_id BETWEEN %s AND %s AND entry.id BETWEEN %s AND %s
            AND entry.occurred_at < %s
            AND NOT EXISTS (
                SELECT FROM ({_NEEDED}) AS needed
                WHERE needed.line_id = entry.line_id AND since <= entry.occurred_at
            )
            AND NOT {_AWAITS_INVOICE} AND NOT {_AWAITS_WHOLE_CALL}
        RETURNING 1
    )
    SELECT count(*) FROM dropped
"""
_DROP_SESSIONS = f"""
    DELETE FROM charging_datasession AS session
    WHERE line_id BETWEEN %s AND %s AND day < %s AND NOT EXISTS (
        SELECT FROM ({_NEEDED}) AS needed
        WHERE needed.line_id = session.line_id
            AND (since AT TIME ZONE '{HOME_TIME.key}')::date <= day
    )
"""


def first_day_kept(now: datetime) -> date:
    """Months go whole, each once its last day is past the retention."""
    return add_months(day_of(now).replace(day=1), -settings.GROSZ_RETENTION_MONTHS)


def sweep(*, now: datetime, again: bool = False) -> Iterator[int]:
    """Go on with this month's sweep, and count the records that each committed step drops."""
    before_date = first_day_kept(now)
    if again:
        Sweep(before_date).save()
    while (dropped := _step(before_date, now)) is not None:
        yield dropped


@transaction.atomic
def _step(before_date: date, now: datetime) -> int | None:
    state, _ = Sweep.objects.select_for_update().get_or_create(before_date=before_date)
    if state.finished_at:
        return None
    dropped = 0
    if ids := _next_ids("charging_usage", "entry_id", state.last_entry_id, _RECORDS_AT_ONCE):
        [(dropped,)] = bulk.select(_DROP_RECORDS, *ids, *ids, start_of(before_date))
        state.last_entry_id = ids[1]
    elif ids := _next_ids("subscribers_line", "id", state.last_line_id, _LINES_AT_ONCE):
        bulk.execute(_DROP_SESSIONS, *ids, before_date)
        state.last_line_id = ids[1]
    else:
        state.finished_at = now
    state.save()
    return dropped


def _next_ids(table: str, key: str, after: int, count: int) -> tuple[int, int] | None:
    """The first and last key of the next so many rows."""
    [(first, last)] = bulk.select(
        f"""
        SELECT min(id), max(id)
        FROM (SELECT {key} AS id FROM {table} WHERE {key} > %s ORDER BY {key} LIMIT %s) AS next
        """,
        after,
        count,
    )
    return None if first is None else (first, last)
