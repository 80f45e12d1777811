"""Which tariff a line was on before it moved."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import NamedTuple

from accounts.subscribers import bulk
from accounts.subscribers.reading import Reading, look_up

_MOVES = f"""
    SELECT json_build_array(line_id, json_build_array(former_tariff_id, moved_at))
    FROM services_move WHERE line_id = ANY({bulk.IDS})
"""


class Moved(NamedTuple):
    former_tariff_id: str
    moved_at: datetime


def load_moves(line_ids: Iterable[int], reading: Reading | None = None) -> Mapping[int, Moved]:
    ids = bulk.as_json(list(line_ids))
    return look_up(_MOVES, ids, row=tuple[int, Moved], into=dict, reading=reading)
