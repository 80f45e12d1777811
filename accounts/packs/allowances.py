"""What packs give, as rating takes it."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import datetime

from accounts.packs.models import unblocked
from accounts.subscribers import bulk
from accounts.subscribers.reading import Reading, look_up
from rating.allowances import Allowance

_RUNNING = f"""
    SELECT json_build_array(line_id, granted, unblocked_at)
    FROM {bulk.ROWS}, LATERAL (
        SELECT id, line_id, granted, unblocked_at FROM packs_pack
        WHERE line_id = (item->>0)::bigint
            AND ends_at > (item->>1)::timestamptz AND starts_at <= (item->>2)::timestamptz
        {bulk.BY_INDEX}
    ) AS pack
    ORDER BY id
"""
_Row = tuple[int, list[Allowance], datetime | None]


def load_allowances(
    span: Mapping[int, tuple[datetime, datetime]], reading: Reading | None = None
) -> Mapping[int, list[Allowance]]:
    """By line id, those that run at any time from the first of its two moments through the last."""
    spans = bulk.as_json([(line_id, *moments) for line_id, moments in span.items()])
    return look_up(_RUNNING, spans, row=_Row, into=_by_line, reading=reading)


def _by_line(found: list[_Row]) -> dict[int, list[Allowance]]:
    allowances: dict[int, list[Allowance]] = defaultdict(list)
    for line_id, granted, unblocked_at in found:
        allowances[line_id] += unblocked(granted, unblocked_at)
    return dict(allowances)
