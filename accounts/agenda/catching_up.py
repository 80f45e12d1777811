"""Handling what has fallen due, each line's events in time order."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime

from django.db import transaction
from django.db.models import QuerySet

from accounts.agenda.kinds import KINDS, Due
from accounts.agenda.models import Event
from accounts.jobs.lines import id_span
from accounts.subscribers import bulk
from accounts.subscribers.locks import lock_line, lock_lines
from accounts.subscribers.models import Line
from accounts.subscribers.reading import Reading, look_up


@contextmanager
def settled(line: Line, *, now: datetime) -> Iterator[Line]:
    """A transaction in which the line is locked and nothing is due on it."""
    with transaction.atomic():
        locked = lock_line(line)
        catch_up({locked: now}, now=now)
        yield locked


def settle(line: Line, *, now: datetime) -> None:
    """For a reader, which needs no lock when nothing is due."""
    if Event.objects.filter(line=line, due_at__lte=now).exists():
        with transaction.atomic():
            catch_up({lock_line(line): now}, now=now)


def catch_up(until: Mapping[Line, datetime], *, now: datetime) -> int:
    """Handle the events of these locked lines, each through its own moment, and count them."""
    lines = {line.id: line for line in until}
    limits = {line.id: min(moment, now) for line, moment in until.items()}
    handled = 0
    while limits and (taken := _take_next(limits)):
        by_kind: dict[str, list[Due]] = defaultdict(list)
        for line_id, kind, ref, due_at in taken:
            by_kind[kind].append(Due(lines[line_id], ref, due_at))
        for kind, events in by_kind.items():
            KINDS[kind].handler(events, now=now)
        limits = {line_id: limits[line_id] for line_id, *_ in taken}
        handled += len(taken)
    return handled


def first_due(
    line_ids: Iterable[int], *, now: datetime, reading: Reading | None = None
) -> Mapping[int, datetime]:
    """When the earliest event fell due, for those of the lines that have one waiting."""
    sql = f"""
        SELECT json_build_array(line_id, min(due_at)) FROM agenda_event
        WHERE line_id = ANY({bulk.IDS}) AND due_at <= %s GROUP BY line_id
    """
    ids = bulk.as_json(list(line_ids))
    return look_up(sql, ids, now, row=tuple[int, datetime], into=dict, reading=reading)


def run_agenda(*, now: datetime, lines: QuerySet[Line]) -> int:
    """The scheduled job. A line that fails is left as it was, and does not hold up the others."""
    [(is_due,)] = bulk.select("SELECT min(due_at) <= %s FROM agenda_event", now)
    if not is_due:
        return 0
    due = Event.objects.filter(due_at__lte=now, line__id__range=id_span(lines)).values("line_id")
    numbers = lines.filter(pk__in=due).order_by("number").values_list("number", flat=True)
    faults: list[Exception] = []
    handled = sum(_run(some, now, faults) for some in bulk.in_batches(numbers))
    if faults:
        raise ExceptionGroup(f"{len(faults)} lines failed, the first with {faults[0]!r}", faults)
    return handled


def _run(numbers: list[str], now: datetime, faults: list[Exception]) -> int:
    try:
        with transaction.atomic():
            return catch_up(dict.fromkeys(lock_lines(numbers).values(), now), now=now)
    except Exception as fault:
        if len(numbers) == 1:
            faults.append(fault)
            return 0
    middle = len(numbers) // 2
    return _run(numbers[:middle], now, faults) + _run(numbers[middle:], now, faults)


def _take_next(limits: Mapping[int, datetime]) -> list[tuple[int, str, str, datetime]]:
    """Remove and give each line's earliest event within its limit."""
    return bulk.select(
        f"""
        DELETE FROM agenda_event WHERE id = ANY(ARRAY(
            SELECT DISTINCT ON (line_id) id
            FROM {bulk.ROWS}
            JOIN agenda_event
                ON line_id = (item->>0)::bigint AND due_at <= (item->>1)::timestamptz
            ORDER BY line_id, due_at, (%s::jsonb->>kind)::int, id
        ))
        RETURNING line_id, kind, ref, due_at
        """,
        bulk.as_json(list(limits.items())),
        bulk.as_json({name: kind.rank for name, kind in KINDS.items()}),
    )
