"""The policies' other signs. They name no figures, so these are ours, and staff decide."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime
from itertools import groupby
from typing import NamedTuple

from django.db import transaction
from django.db.models import Q, QuerySet

from accounts.fair_use.indicators import DAY, Window, window_before
from accounts.fair_use.models import Review, Sign
from accounts.fair_use.policy import policy_on
from accounts.jobs.lines import as_subquery, id_span
from accounts.subscribers import bulk, prepared
from accounts.subscribers.models import Line
from accounts.subscribers.tariffs import catalogue
from rating.home import day_of, start_of

RECENT_DAYS = 7
IDLE_DAYS = 60
TURN_DAYS = 14
"""The least that each SIM must have been used for in its turn."""
HAND_OVER_DAYS = 2
RESALE_LINES = 5

# Every line of the subscribers who were lately in the EU zone, if it was there itself.
_HABITS = """
    WITH roamer AS MATERIALIZED (
        SELECT DISTINCT subscriber_id FROM subscribers_line WHERE id IN (
            SELECT line_id FROM roaming_day
            WHERE in_eu AND date BETWEEN %s AND %s
                AND line_id BETWEEN %s AND %s AND line_id IN ({lines})
        )
    )
    SELECT subscriber_id, id, first, eu_dates, home_days, idle_days
    FROM roamer JOIN subscribers_line USING (subscriber_id)
    JOIN json_to_recordset(%s::json) AS rule (tariff_id text, first date, last date)
        USING (tariff_id),
    LATERAL (
        SELECT array_agg(date ORDER BY date) FILTER (WHERE in_eu AND NOT at_home) AS eu_dates,
            count(*) FILTER (WHERE at_home) AS home_days,
            max(date - before - 1) FILTER (WHERE in_eu) AS idle_days
        FROM (
            SELECT date, in_eu, at_home, coalesce(lag(date) OVER (ORDER BY date), (
                SELECT max(date) FROM roaming_day WHERE line_id = id AND date < first
            )) AS before
            FROM roaming_day WHERE line_id = id AND date BETWEEN first AND last
        ) AS day
    ) AS habit
    WHERE eu_dates IS NOT NULL
    ORDER BY subscriber_id, id
"""


class Habit(NamedTuple):
    """Counts only the days with records."""

    subscriber_id: int
    line_id: int
    first: date
    eu_dates: list[date]
    home_days: int
    idle_days: int | None
    """The longest silence that ended in the EU zone. None before a line's second day of use."""


class Finding(NamedTuple):
    sign: Sign
    habits: Sequence[Habit]
    days: int


def look_for_signs(*, now: datetime, lines: QuerySet[Line]) -> int:
    """The scheduled job. A sign is raised once for as long as the same days are in view."""
    today = day_of(now)
    rules = [
        {"tariff_id": tariff.id, **window_before(today, months=terms.months)._asdict()}
        for tariff in catalogue().values()
        if (terms := policy_on(tariff, today))
    ]
    ids, parameters = as_subquery(lines)
    recent = (today - RECENT_DAYS * DAY, today - DAY, *id_span(lines))
    rows = prepared.run(_HABITS.format(lines=ids), [*recent, *parameters, bulk.as_json(rules)])
    owners = groupby(map(Habit._make, rows), lambda habit: habit.subscriber_id)
    return sum(_raise(found, now) for _, own in owners for found in _signs(list(own), today))


def _signs(habits: Sequence[Habit], today: date) -> Iterator[Finding]:
    """Of one subscriber's lines."""
    for habit in habits:
        idle_days = habit.idle_days or 0
        if idle_days >= IDLE_DAYS and len(habit.eu_dates) > habit.home_days:
            yield Finding(Sign.IDLE, [habit], idle_days)
    turns = [habit for habit in habits if len(habit.eu_dates) >= TURN_DAYS]
    days = _days_covered(turns)
    shared = sum(len(habit.eu_dates) for habit in turns) - days
    is_in_turn = len(turns) > 1 and shared <= HAND_OVER_DAYS * (len(turns) - 1)
    if is_in_turn and days * 2 >= Window(turns[0].first, today - DAY).days:
        yield Finding(Sign.IN_TURN, turns, days)
    never_home = [habit for habit in habits if not habit.home_days]
    if len(never_home) >= RESALE_LINES:
        yield Finding(Sign.RESALE, never_home, _days_covered(never_home))


def _days_covered(habits: Sequence[Habit]) -> int:
    return len({day for habit in habits for day in habit.eu_dates})


@transaction.atomic
def _raise(found: Finding, now: datetime) -> bool:
    latest = max(found.habits, key=lambda habit: habit.eu_dates[-1])
    line_ids = [habit.line_id for habit in found.habits]
    bulk.take_turn(f"fair-use signs of subscriber {latest.subscriber_id}")
    in_view = Q(decided_at=None) | Q(found_at__gte=start_of(latest.first))
    if Review.objects.filter(in_view, sign=found.sign, lines__in=line_ids).exists():
        return False
    review = Review.objects.create(
        line_id=latest.line_id, sign=found.sign, days=found.days, found_at=now
    )
    review.lines.set(line_ids)
    return True
