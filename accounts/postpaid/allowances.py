"""What plans give, as rating takes it.

An allowance is worked out from dated rows and is never stored, so a late record finds the plan of
its own month, and a member's never waits for the holder's fee.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from datetime import date, datetime, timedelta
from functools import lru_cache, partial
from typing import NamedTuple

import msgspec

from accounts.postpaid.months import first_of
from accounts.postpaid.plans import price_plan
from accounts.subscribers import bulk, prepared
from accounts.subscribers.reading import Reading, look_up
from accounts.subscribers.tariffs import catalogue
from rating import counters
from rating.allowances import UNLIMITED, Allowance, with_eu_limit
from rating.catalogue import Tariff
from rating.home import day_of, first_of_next_month, month_of, start_of
from rating.state import LineState

_COVER = f"""
    SELECT wanted.id AS line_id, plan.*
    FROM unnest({bulk.IDS}) AS wanted(id), LATERAL (
        SELECT wanted.id AS holder_id, NULL::date AS start_date, NULL::date AS end_date
        UNION ALL
        SELECT holder_id, start_date, end_date FROM postpaid_membership WHERE line_id = wanted.id
    ) AS seat, LATERAL (
        SELECT (SELECT tariff_id FROM subscribers_line WHERE id = holder_id), plan_id, months,
            greatest(seat.start_date, start_date) AS start_date,
            least(seat.end_date, end_date) AS end_date
        FROM postpaid_subscription WHERE line_id = holder_id {bulk.BY_INDEX}
    ) AS plan
"""
_EVER = f"""
    SELECT json_build_array(line_id, tariff_id, plan_id, months, start_date, end_date)
    FROM ({_COVER}) AS cover
"""
_Cover = tuple[int, str, str, int, date, date | None]
_TODAY = f"""
    SELECT line_id, tariff_id, plan_id, months, start_date, (
        SELECT json_object_agg(scope || '/' || name, value)::text FROM ledger_counter
        WHERE line_id = cover.line_id AND scope = %s
    )
    FROM ({_COVER}) AS cover
    WHERE start_date <= %s AND (end_date IS NULL OR end_date > %s)
"""


def load_allowances(
    span: Mapping[int, tuple[datetime, datetime]], reading: Reading | None = None
) -> Mapping[int, list[Allowance]]:
    """By line id, one for each month from that of its first moment through that of its last."""
    ids = bulk.as_json(list(span))
    return look_up(_EVER, ids, row=_Cover, into=partial(_by_line, span), reading=reading)


def _by_line(
    span: Mapping[int, tuple[datetime, datetime]], found: list[_Cover]
) -> dict[int, list[Allowance]]:
    tariffs = catalogue()
    allowances: dict[int, list[Allowance]] = defaultdict(list)
    for line_id, tariff_id, plan_id, months, start, end in found:
        if (tariff := tariffs.get(tariff_id)) is None:
            continue
        first, last = span[line_id]
        day, last_day = max(start, first_of(day_of(first))), day_of(last)
        while day <= last_day and (end is None or day < end):
            allowances[line_id].append(allowance_from(tariff, plan_id, months, day))
            day = first_of_next_month(day)
    return dict(allowances)


class DataLeft(NamedTuple):
    """A number's allowance this month, in kB."""

    allowance: Allowance
    anywhere: int
    in_eu: int


def load_data_left(line_ids: Iterable[int], *, now: datetime) -> dict[int, DataLeft]:
    """For those of the lines that are on a plan, in one query."""
    today, tariffs = day_of(now), catalogue()
    rows = prepared.run(_TODAY, [scope_on(today), bulk.as_json(list(line_ids)), today, today])
    found = {}
    for line_id, tariff_id, plan_id, months, start, used in rows:
        plan = allowance_from(tariffs[tariff_id], plan_id, months, max(start, first_of(today)))
        state = LineState(counters=msgspec.json.decode(used or "{}"))
        left = state.left(plan, counters.DATA)
        found[line_id] = DataLeft(plan, left, state.eu_data_left(plan, now))
    return found


def scopes_in(span: Mapping[int, tuple[datetime, datetime]]) -> Iterator[tuple[int, str]]:
    """Each line's id with the scope of each allowance that it might have between its moments."""
    for line_id, (first, last) in span.items():
        day, last_day = day_of(first), day_of(last)
        while day <= last_day:
            yield line_id, scope_on(day)
            day = first_of_next_month(day)


def scope_on(day: date) -> str:
    """The scope of the counters of that month's allowance."""
    return f"plan-{month_of(day)}"


@lru_cache(maxsize=4096)
def allowance_from(tariff: Tariff, plan_id: str, months: int, day: date) -> Allowance:
    """One number's allowance from this day to the month's end. A part-month gets all of it."""
    priced = price_plan(tariff, plan_id, months, day)
    plan, unlimited, end = priced.plan, priced.rules.unlimited, first_of_next_month(day)
    eu_end = day + timedelta(days=priced.rules.eu_limit_days)
    allowance = Allowance(
        id=scope_on(day),
        name=plan.name,
        starts_at=start_of(day),
        ends_at=start_of(end),
        eu_ends_at=start_of(eu_end) if eu_end < end else None,
        voice=UNLIMITED if "voice" in unlimited else 0,
        sms=UNLIMITED if "sms" in unlimited else 0,
        mms=UNLIMITED if "mms" in unlimited else 0,
        data=plan.data,
    )
    return with_eu_limit(allowance, priced.monthly / plan.numbers, priced.terms)
