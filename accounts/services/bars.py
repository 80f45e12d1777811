"""The settings that authorisation obeys."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import get_args

from accounts.services.models import Setting
from accounts.subscribers import bulk
from accounts.subscribers.reading import Reading, look_up
from rating.terms import Bar

BARS = tuple(map(Setting, get_args(Bar)))


def load_bars(
    line_ids: Iterable[int], reading: Reading | None = None
) -> Mapping[int, frozenset[str]]:
    """By line id, the bars and the theft block that are on, for the lines that have any."""
    sql = f"""
        SELECT DISTINCT ON (line_id, setting) json_build_array(line_id, setting, "on")
        FROM services_change WHERE line_id = ANY({bulk.IDS}) ORDER BY line_id, setting, id DESC
    """
    ids = bulk.as_json(list(line_ids))
    return look_up(sql, ids, row=tuple[int, str, bool], into=_by_line, reading=reading)


def _by_line(found: list[tuple[int, str, bool]]) -> dict[int, frozenset[str]]:
    bars: dict[int, set[str]] = defaultdict(set)
    for line_id, setting, on in found:
        if on and setting in (*BARS, Setting.THEFT):
            bars[line_id].add(setting)
    return {line_id: frozenset(names) for line_id, names in bars.items()}
