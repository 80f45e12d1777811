"""Rating usage that has not happened, on a copy of a line's state."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from decimal import Decimal
from itertools import groupby

from msgspec.structs import replace

from accounts.advice.purchases import Purchase, granted_by
from accounts.charging.state import load_states
from accounts.roaming.groups import is_in_group
from accounts.subscribers.models import Line
from rating.catalogue import Tariff
from rating.charges import Charge, Unrated
from rating.engine import rate
from rating.home import HOME, end_of_month
from rating.money import from_motes
from rating.records import Record
from rating.state import LineState

Rehearsed = tuple[Record, Charge | Unrated]


def state_ahead(
    line: Line, renewals: Sequence[Purchase], *, now: datetime, until: datetime
) -> LineState:
    """The line as it stands, with all that its plan and these renewals will give."""
    moments = [now, until]
    while (next_month := end_of_month(moments[-2])) < until:
        moments.insert(-1, next_month)
    marks = [(line.id, Record(started_at=at, service="purchase")) for at in moments]
    state = load_states(marks)[line.id]
    renewed = granted_by(renewals, line.tariff, scope="renewal", in_group=is_in_group(line))
    return replace(state, allowances=[*state.allowances, *renewed])


def copy_of(state: LineState) -> LineState:
    return replace(state, counters=dict(state.counters), sessions=dict(state.sessions))


def rehearse(records: Iterable[Record], tariff: Tariff, state: LineState) -> list[Rehearsed]:
    """Rates them in turn, and moves the state on."""
    rehearsed: list[Rehearsed] = []
    for _, of_one_day in groupby(records, lambda record: record.started_at.toordinal()):
        some = list(of_one_day)
        moments = [record.started_at for record in some]
        then = narrowed(state, min(moments), max(moments))
        for record in some:
            outcome = rate(record, tariff, then)
            if isinstance(outcome, Charge):
                then.apply(outcome)
            rehearsed.append((record, outcome))
    return rehearsed


def narrowed(state: LineState, first: datetime, last: datetime) -> LineState:
    """The same counters, with only the allowances of a stretch of time for rating to search."""
    running = [each for each in state.allowances if each.starts_at <= last and first < each.ends_at]
    return replace(state, allowances=running)


def charges_in(rehearsed: Iterable[Rehearsed]) -> list[tuple[Record, Charge]]:
    return [(record, outcome) for record, outcome in rehearsed if isinstance(outcome, Charge)]


def motes_in(rehearsed: Iterable[Rehearsed]) -> int:
    return sum(charge.motes for _, charge in charges_in(rehearsed))


def cost_of(rehearsed: Iterable[Rehearsed]) -> Decimal:
    return from_motes(motes_in(rehearsed))


def abroad(rehearsed: Iterable[Rehearsed]) -> list[Rehearsed]:
    return [(record, outcome) for record, outcome in rehearsed if record.country != HOME]
