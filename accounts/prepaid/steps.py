"""The moments in an account's life. Only the next one is on the line's agenda."""

from datetime import date, datetime
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from accounts.agenda.planning import Plan, morning_of
from accounts.prepaid.models import Validity
from accounts.prepaid.periods import days_after
from rating.home import start_of

EVENT = "validity"
DAYS_OF_WARNING = 3
DAYS_OF_EXPIRY_WARNINGS = (7, 1)


class Stage(Enum):
    ENDING = auto()
    ENDED = auto()
    PASSIVE = auto()
    EXPIRING = auto()
    EXPIRED = auto()


class Step(NamedTuple):
    due_at: datetime
    stage: Stage


def stage_at(validity: Validity, due_at: datetime) -> Stage | None:
    steps = _steps(validity.valid_until, validity.passive_until)
    return next((step.stage for step in steps if step.due_at == due_at), None)


def next_due_at(valid_until: date | None, passive_until: date, after: datetime) -> datetime | None:
    steps = _steps(valid_until, passive_until)
    return next((step.due_at for step in steps if step.due_at > after), None)


def next_plans(validity: Validity, *, after: datetime) -> list[Plan]:
    due_at = next_due_at(validity.valid_until, validity.passive_until, after)
    return [Plan(validity.line_id, EVENT, due_at)] if due_at else []


@lru_cache(maxsize=4096)
def _steps(valid_until: date | None, passive_until: date) -> tuple[Step, ...]:
    steps = []
    if valid_until:
        first_passive_day = days_after(valid_until, 1)
        steps += [
            Step(morning_of(days_after(first_passive_day, -DAYS_OF_WARNING)), Stage.ENDING),
            Step(start_of(first_passive_day), Stage.ENDED),
            Step(morning_of(first_passive_day), Stage.PASSIVE),
        ]
    for days_left in (*DAYS_OF_EXPIRY_WARNINGS, 0):
        due_at = morning_of(days_after(passive_until, 1 - days_left))
        if not steps or due_at > steps[-1].due_at:
            steps.append(Step(due_at, Stage.EXPIRING if days_left else Stage.EXPIRED))
    return tuple(steps)
