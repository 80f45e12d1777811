"""The ledger entries that no invoice has yet, summed for thousands of lines in one query."""

from collections.abc import Iterable
from datetime import datetime

import msgspec
from django.db.models import QuerySet

from accounts.invoices.positions import Item, Sum
from accounts.jobs.lines import as_subquery, id_span
from accounts.ledger.models import TRANSFERS, Kind
from accounts.subscribers import bulk, prepared
from accounts.subscribers.models import Line
from rating.home import HOME, HOME_TIME

_ORDER: list[str] = [
    *(Kind.PLAN_FEE, Kind.PACK_FEE, "voice", "video", "sms", "mms", "data", "purchase"),
    *(Kind.USAGE, Kind.SURCHARGE, Kind.SERVICE_FEE),
]
_TRANSFERS = ", ".join(f"'{kind.value}'" for kind in TRANSFERS)

_STRAGGLERS = f"""
    invoices_straggler AS straggler CROSS JOIN LATERAL (
        SELECT * FROM ledger_entry WHERE id = straggler.entry_id {bulk.BY_INDEX}
    ) AS entry
"""
_STILL_OPEN = f"""
    entry.kind NOT IN ({_TRANSFERS}) AND entry.gross <> 0
    AND entry.id > contract.last_prepaid_entry_id
    AND NOT EXISTS (SELECT FROM invoices_correction WHERE entry_id = entry.id)
"""
# The invoice that has the charge at the start of the entry's chain of corrections, if that invoice
# lacks the entry itself. Once there is one the answer never changes, so an entry is never taken
# both for a month's invoice and for a correcting one.
_CORRECTED_INVOICE = """(
    WITH RECURSIVE chain AS (
        SELECT id, corrects_id, occurred_at FROM ledger_entry WHERE id = entry.corrects_id
        UNION ALL
        SELECT older.id, older.corrects_id, older.occurred_at
        FROM ledger_entry AS older JOIN chain ON older.id = chain.corrects_id
    )
    SELECT CASE WHEN entry.id > last_entry_id OR entry.occurred_at >= ends_at THEN invoice_id END
    FROM chain JOIN invoices_closing AS billed
        ON billed.line_id = entry.line_id AND chain.id <= last_entry_id
        AND chain.occurred_at < ends_at
    WHERE chain.corrects_id IS NULL AND chain.id > contract.last_prepaid_entry_id
    ORDER BY ends_at LIMIT 1
)"""
_SUMS = f"""
    SELECT entry.line_id, line.number, entry.kind, coalesce(usage.service, ''),
        coalesce(usage.country <> '{HOME}', false), coalesce(entry.details->'label', '""')::text,
        to_char(entry.occurred_at AT TIME ZONE '{HOME_TIME.key}', 'YYYY-MM'), entry.vat_rate,
        count(*), -sum(entry.gross)
    FROM ({{entries}}) AS entry
    JOIN postpaid_contract AS contract USING (line_id)
    JOIN subscribers_line AS line ON line.id = entry.line_id
    LEFT JOIN charging_usage AS usage ON usage.entry_id = entry.id
    WHERE {{condition}}
    GROUP BY 1, 2, 3, 4, 5, 6, 7, 8
    ORDER BY min(entry.id)
"""
_OF_A_MONTH = f"""
    SELECT entry.* FROM unnest({bulk.IDS}) AS wanted
    LEFT JOIN LATERAL (
        SELECT last_entry_id, ends_at FROM invoices_closing WHERE line_id = wanted
        ORDER BY ends_at DESC LIMIT 1
    ) AS latest ON true, LATERAL (
        (
            SELECT * FROM ledger_entry
            WHERE line_id = wanted
                AND occurred_at >= coalesce(ends_at, '-infinity') AND occurred_at < %s
            {bulk.BY_INDEX}
        ) UNION ALL (
            SELECT entry.* FROM {_STRAGGLERS}
            WHERE straggler.line_id = wanted AND entry_id > last_entry_id
                AND occurred_at < least(ends_at, %s)
            {bulk.BY_INDEX}
        )
    ) AS entry
"""
_CORRECTIONS = f"""
    SELECT invoice_id, array_agg(id ORDER BY id)
    FROM (
        SELECT entry.id, {_CORRECTED_INVOICE} AS invoice_id
        FROM {_STRAGGLERS} JOIN postpaid_contract AS contract ON contract.line_id = entry.line_id
        WHERE straggler.line_id BETWEEN %s AND %s AND straggler.line_id IN ({{lines}})
            AND entry.corrects_id IS NOT NULL AND {_STILL_OPEN}
    ) AS waiting
    WHERE invoice_id IS NOT NULL
    GROUP BY invoice_id ORDER BY invoice_id
"""
_FORGET = f"""
    DELETE FROM invoices_straggler AS straggler
    WHERE line_id = ANY({bulk.IDS}) AND (
        SELECT occurred_at < %s AND NOT ({_STILL_OPEN} AND {_CORRECTED_INVOICE} IS NOT NULL)
        FROM ledger_entry AS entry JOIN postpaid_contract AS contract USING (line_id)
        WHERE entry.id = straggler.entry_id
    )
"""


def sum_unbilled(line_ids: Iterable[int], *, before: datetime) -> list[Sum]:
    """What the lines' next monthly invoices take, late usage included."""
    condition = f"{_STILL_OPEN} AND (entry.corrects_id IS NULL OR {_CORRECTED_INVOICE} IS NULL)"
    query = _SUMS.format(entries=_OF_A_MONTH, condition=condition)
    return _sums(query, bulk.as_json(list(set(line_ids))), before, before)


def sum_entries(entry_ids: Iterable[int]) -> list[Sum]:
    entries = f"SELECT * FROM ledger_entry WHERE id = ANY({bulk.IDS})"
    return _sums(_SUMS.format(entries=entries, condition="true"), bulk.as_json(list(entry_ids)))


def forget_stragglers(line_ids: Iterable[int], *, before: datetime) -> None:
    """Of lines just closed up to that moment. Those that wait for a correcting invoice stay."""
    bulk.execute(_FORGET, bulk.as_json(list(line_ids)), before)


def find_corrections(lines: QuerySet[Line]) -> list[tuple[int, list[int]]]:
    """Each invoice that needs correcting: its id, and those of the entries."""
    sql, parameters = as_subquery(lines)
    return prepared.run(_CORRECTIONS.format(lines=sql), [*id_span(lines), *parameters])


def _sums(query: str, *parameters: object) -> list[Sum]:
    rows = bulk.select(query, *parameters)
    sums = [
        Sum(
            line_id,
            Item(
                number=number,
                kind=kind,
                service=service,
                abroad=abroad,
                label=msgspec.json.decode(label) or "",
                month=month,
                count=count,
                vat_rate=vat_rate,
            ),
            exact,
        )
        for line_id, number, kind, service, abroad, label, month, vat_rate, count, exact in rows
    ]
    return sorted(sums, key=_place)


def _place(each: Sum) -> tuple[int, str, int, bool]:
    what = each.item.service or each.item.kind
    rank = _ORDER.index(what) if what in _ORDER else len(_ORDER)
    return each.line_id, each.item.month, rank, each.item.abroad
