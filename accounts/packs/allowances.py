"""What packs give, as rating takes it."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import datetime

from accounts.ledger.balances import load_counters_in
from accounts.packs.models import unblocked
from accounts.subscribers import bulk
from accounts.subscribers.reading import Reading, look_up
from rating.allowances import Allowance

_RUNNING = f"""
    {bulk.ROWS}, LATERAL (
        SELECT id, line_id, granted, unblocked_at FROM packs_pack
        WHERE line_id = (item->>0)::bigint
            AND ends_at > (item->>1)::timestamptz AND starts_at <= (item->>2)::timestamptz
        {bulk.BY_INDEX}
    ) AS pack
"""
_GRANTED = f"SELECT json_build_array(line_id, granted, unblocked_at) FROM {_RUNNING} ORDER BY id"
_SCOPES = f"SELECT line_id, jsonb_array_elements(granted)->>'id' FROM {_RUNNING}"
_Row = tuple[int, list[Allowance], datetime | None]

Spans = Mapping[int, tuple[datetime, datetime]]


def load_allowances(spans: Spans, reading: Reading | None = None) -> Mapping[int, list[Allowance]]:
    """By line id, those that run at any time from the first of its two moments through the last."""
    return look_up(_GRANTED, _as_rows(spans), row=_Row, into=_by_line, reading=reading)


def load_used(spans: Spans, reading: Reading | None = None) -> Mapping[int, dict[str, int]]:
    """The counters of those same allowances."""
    return load_counters_in(_SCOPES, _as_rows(spans), reading=reading)


def _as_rows(spans: Spans) -> str:
    return bulk.as_json([(line_id, *moments) for line_id, moments in spans.items()])


def _by_line(found: list[_Row]) -> dict[int, list[Allowance]]:
    allowances: dict[int, list[Allowance]] = defaultdict(list)
    for line_id, granted, unblocked_at in found:
        allowances[line_id] += unblocked(granted, unblocked_at)
    return dict(allowances)
