"""The settings that authorisation obeys."""

from collections import defaultdict
from collections.abc import Iterable
from typing import get_args

from accounts.services.models import Setting
from accounts.subscribers import bulk
from rating.terms import Bar

BARS = tuple(map(Setting, get_args(Bar)))


def load_bars(line_ids: Iterable[int]) -> dict[int, frozenset[str]]:
    """By line id, the bars and the theft block that are on, for the lines that have any."""
    found = bulk.select(
        f"""
        SELECT DISTINCT ON (line_id, setting) line_id, setting, "on" FROM services_change
        WHERE line_id = ANY({bulk.TEXTS}::bigint[]) ORDER BY line_id, setting, id DESC
        """,
        bulk.as_json(list(line_ids)),
    )
    bars: dict[int, set[str]] = defaultdict(set)
    for line_id, setting, on in found:
        if on and setting in (*BARS, Setting.THEFT):
            bars[line_id].add(setting)
    return {line_id: frozenset(names) for line_id, names in bars.items()}
