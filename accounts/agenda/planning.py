"""Putting events on lines' agendas. Callers hold the locks of those lines."""

from collections.abc import Iterable
from datetime import UTC, date, datetime, time
from typing import NamedTuple

from accounts.agenda.models import Event
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from rating.home import HOME_TIME


class Plan(NamedTuple):
    line_id: int
    kind: str
    due_at: datetime
    ref: str = ""


def morning_of(day: date) -> datetime:
    """When to send a notice that can wait, so that nobody is woken at midnight."""
    return datetime.combine(day, time(10), HOME_TIME).astimezone(UTC)


def plan_events(plans: Iterable[Plan]) -> None:
    """An event that is already planned for the same line, kind and ref moves to the new time."""
    if latest := {(plan.line_id, plan.kind, plan.ref): plan for plan in plans}:
        bulk.execute(
            f"""
            INSERT INTO agenda_event (line_id, kind, due_at, ref)
            SELECT (item->>0)::bigint, item->>1, (item->>2)::timestamptz, item->>3 FROM {bulk.ROWS}
            ON CONFLICT (line_id, kind, ref) DO UPDATE SET due_at = excluded.due_at
            """,
            bulk.as_json(list(latest.values())),
        )


def cancel_event(*, line: Line, kind: str, ref: str = "") -> None:
    Event.objects.filter(line=line, kind=kind, ref=ref).delete()
