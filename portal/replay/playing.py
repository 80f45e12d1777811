"""Plays one scenario on a line of its own, inside a transaction that is always rolled back.

No other connection sees the line, so no worker can pick up its notices, and the jobs are given
that line alone.
"""

from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from random import randrange

from django.db import transaction

from accounts.charging.opening import open_line
from accounts.subscribers import prepared
from accounts.subscribers.models import Line
from accounts.subscribers.openings import Opening
from accounts.subscribers.refusals import Refused
from portal.replay.actions import act
from portal.replay.expectations import Seen
from portal.replay.observing import Observer
from portal.replay.scenarios import BadScenarios, Scenario, Step
from portal.tasks.schedule import simulate_jobs
from rating.home import HOME_TIME

_BETWEEN_STEPS = timedelta(minutes=1)
_NOBODYS_NUMBERS = (100_000_000, 110_000_000)
"""No Polish number starts with 10."""


def play(scenario: Scenario, *, now: datetime) -> list[Seen]:
    """What each step came to. `now` is the time of a first step that names none."""
    with transaction.atomic(), prepared.keeping_plans():
        seen = list(_steps(scenario, now))
        transaction.set_rollback(True)
    return seen


def _steps(scenario: Scenario, now: datetime) -> Iterator[Seen]:
    steps = scenario.story.steps
    clock = steps[0].at or now
    line = _open(scenario, clock)
    observer, this_line = Observer(line), Line.objects.filter(pk=line.pk)
    for index, step in enumerate(steps):
        start = step.at or (clock + _BETWEEN_STEPS if index else clock)
        moments = list(_moments(step, start))
        if start < clock or not moments:
            cause = f"the clock cannot go back from {max(clock, start).astimezone(HOME_TIME):%F %R}"
            raise BadScenarios([scenario.problem(cause, "steps", index)])
        for moment in moments:
            simulate_jobs(after=clock, until=moment, lines=this_line, trial=True)
            clock = moment
            outcome = act(step, line, now=clock)
        yield {**outcome, **observer.look(now=clock)}


def _open(scenario: Scenario, now: datetime) -> Line:
    number = str(randrange(*_NOBODYS_NUMBERS))
    while Line.objects.filter(number=number).exists():
        number = str(randrange(*_NOBODYS_NUMBERS))
    wanted = scenario.story.line
    opening = Opening(
        number=number,
        tariff_id=wanted.tariff,
        email="replay@example.invalid",
        plan_id=wanted.plan,
        contract_months=wanted.contract_months,
    )
    try:
        return open_line(opening, now=now)
    except Refused as refusal:
        raise BadScenarios([scenario.problem(str(refusal), "line")]) from refusal


def _moments(step: Step, start: datetime) -> Iterator[datetime]:
    """The step's start, and with `daily_until` the same Polish clock time on each later day."""
    local = start.astimezone(HOME_TIME)
    last: date = step.daily_until or local.date()
    for days in range((last - local.date()).days + 1):
        yield (local + timedelta(days=days)).astimezone(UTC) if days else start
