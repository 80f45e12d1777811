"""When fair-use surcharges apply. The fair-use procedure decides, with the line locked."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import datetime

from django.db.models import F, Max, Value
from django.db.models.functions import Greatest

from accounts.roaming.models import SurchargePeriod
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from accounts.subscribers.reading import Reading, look_up
from rating.controls import Dated

_PERIODS = f"""
    SELECT json_build_array(line_id, started_at, ended_at) FROM roaming_surchargeperiod
    WHERE line_id = ANY({bulk.IDS}) ORDER BY id
"""
_Period = tuple[int, datetime, datetime | None]


def load_surcharged(
    line_ids: Iterable[int], reading: Reading | None = None
) -> Mapping[int, Dated[bool]]:
    """By line id, for the lines that have ever been surcharged."""
    ids = bulk.as_json(list(line_ids))
    return look_up(_PERIODS, ids, row=_Period, into=_by_line, reading=reading)


def _by_line(periods: list[_Period]) -> dict[int, Dated[bool]]:
    changes: dict[int, list[tuple[datetime, bool]]] = defaultdict(list)
    for line_id, started_at, ended_at in periods:
        changes[line_id].append((started_at, True))
        if ended_at is not None:
            changes[line_id].append((ended_at, False))
    return {line_id: Dated(False, changed) for line_id, changed in changes.items()}


def start_surcharges(*, line: Line, at: datetime) -> bool:
    """From a moment, which may be past but not inside an earlier period. False if they run."""
    periods = SurchargePeriod.objects.filter(line=line)
    if periods.filter(ended_at=None).exists():
        return False
    last_end = periods.aggregate(last=Max("ended_at"))["last"]
    periods.create(line=line, started_at=max(at, last_end or at))
    return True


def stop_surcharges(*, line: Line, at: datetime) -> bool:
    """False if none were running. Stopping at or before their start leaves nothing surcharged."""
    running = SurchargePeriod.objects.filter(line=line, ended_at=None)
    return running.update(ended_at=Greatest(F("started_at"), Value(at))) > 0
