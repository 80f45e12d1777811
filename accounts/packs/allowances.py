"""What packs give, as rating takes it."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import datetime

import msgspec

from accounts.packs.models import unblocked
from accounts.subscribers import bulk
from rating.allowances import Allowance

_decode = msgspec.json.Decoder(list[Allowance]).decode


def load_allowances(span: Mapping[int, tuple[datetime, datetime]]) -> dict[int, list[Allowance]]:
    """By line id, those that run at any time from the first of its two moments through the last."""
    found = bulk.select(
        f"""
        SELECT line_id, granted::text, unblocked_at
        FROM {bulk.ROWS}
        JOIN packs_pack ON line_id = (item->>0)::bigint
            AND ends_at > (item->>1)::timestamptz AND starts_at <= (item->>2)::timestamptz
        ORDER BY id
        """,
        bulk.as_json([(line_id, *moments) for line_id, moments in span.items()]),
    )
    allowances: dict[int, list[Allowance]] = defaultdict(list)
    for line_id, granted, unblocked_at in found:
        allowances[line_id] += unblocked(_decode(granted), unblocked_at)
    return dict(allowances)
