"""Which tariff a line was on before it moved."""

from collections.abc import Iterable

from accounts.services.models import Move
from accounts.subscribers import bulk


def load_moves(line_ids: Iterable[int]) -> dict[int, Move]:
    found = Move.objects.raw(
        f"SELECT * FROM services_move WHERE line_id = ANY({bulk.TEXTS}::bigint[])",
        [bulk.as_json(list(line_ids))],
    )
    return {move.line_id: move for move in found}
