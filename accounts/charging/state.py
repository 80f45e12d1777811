"""Everything that rating needs to know about lines, in a few queries for any number of them."""

from collections.abc import Collection, Container, Iterable, Mapping, Sequence
from datetime import date, datetime
from itertools import chain

import msgspec

from accounts.ledger.balances import load_counters
from accounts.packs import allowances as packs
from accounts.postpaid import allowances as plans
from accounts.premium import controls as premium
from accounts.premium.euro import load_euro_rates
from accounts.roaming import controls as roaming
from accounts.roaming.surcharges import load_surcharged
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from accounts.subscribers.reading import Later, Reading
from rating.charges import Session
from rating.controls import Dated, PremiumControls, RoamingControls
from rating.home import HOME, month_of
from rating.records import Record
from rating.state import LineState, session_days

_DEFAULT_PREMIUM = Dated(PremiumControls())
_DEFAULT_ROAMING = Dated(RoamingControls())
_decode_session = msgspec.json.Decoder(Session).decode


def load_state(line: Line, *, now: datetime) -> LineState:
    """A line as it stands, for pages and quotes: its packs, its controls, this month's counters."""
    return load_states([(line.id, Record(started_at=now, service="purchase"))])[line.id]


def load_states(
    usage: Sequence[tuple[int, Record]],
    reading: Reading | None = None,
    *,
    may_travel: bool = True,
    prepaid: Container[int] = (),
) -> Mapping[int, LineState]:
    """By line id, as much of each line's state as rating these records of it will read.

    Unless it `may_travel`, a line with no record abroad gets none of its roaming settings. No plan
    is looked for on the lines that are known to be `prepaid`.
    """
    spans: dict[int, tuple[datetime, datetime]] = {}
    days: set[tuple[int, date]] = set()
    days_with_sessions: set[tuple[int, date]] = set()
    for line_id, record in usage:
        start = record.started_at
        if (span := spans.get(line_id)) is None:
            spans[line_id] = start, start
        elif start > span[1]:
            spans[line_id] = span[0], start
        elif start < span[0]:
            spans[line_id] = start, span[1]
        for day in session_days(record):
            (days_with_sessions if record.session else days).add((line_id, day))
    if not spans:
        return {}
    shared = reading or Reading()
    travellers = spans if may_travel else {pk for pk, record in usage if record.country != HOME}
    on_plans = {pk: span for pk, span in spans.items() if pk not in prepaid}
    bare = _without_counters(spans, on_plans, travellers, shared)
    months = {(line_id, month_of(day)) for line_id, day in days | days_with_sessions}
    scopes = chain(months, plans.scopes_in(on_plans))
    counted = load_counters(scopes, shared), packs.load_used(spans, shared)

    def finish() -> dict[int, LineState]:
        states = bare.whole()
        if any(record.service == "purchase" for _, record in usage):
            euro_rates = load_euro_rates()
            for state in states.values():
                state.euro_rates = euro_rates
        for line_id, counters in chain(*(each.items() for each in counted)):
            states[line_id].counters |= counters
        if days_with_sessions:
            for line_id, day, name, totals in _load_sessions(days_with_sessions):
                states[line_id].sessions[day, name] = _decode_session(totals)
        return states

    return Later(finish) if reading else finish()


def _without_counters(
    spans: packs.Spans, on_plans: packs.Spans, travellers: Collection[int], reading: Reading
) -> Later[int, LineState]:
    from_packs = packs.load_allowances(spans, reading)
    from_plans = plans.load_allowances(on_plans, reading) if on_plans else {}
    premium_controls = premium.load_controls(spans, reading)
    roaming_controls = roaming.load_controls(travellers, reading) if travellers else {}
    surcharged = load_surcharged(travellers, reading) if travellers else {}
    return Later(
        lambda: {
            line_id: LineState(
                allowances=(*from_plans.get(line_id, ()), *from_packs.get(line_id, ())),
                premium=premium_controls.get(line_id, _DEFAULT_PREMIUM),
                roaming=roaming_controls.get(line_id, _DEFAULT_ROAMING),
                surcharged=surcharged.get(line_id),
            )
            for line_id in spans
        }
    )


def _load_sessions(days: Iterable[tuple[int, date]]) -> list[tuple[int, date, str, str]]:
    return bulk.select(
        f"""
        SELECT line_id, day, name, totals::text
        FROM {bulk.ROWS}
        JOIN charging_datasession ON line_id = (item->>0)::bigint AND day = (item->>1)::date
        """,
        bulk.as_json(list(days)),
    )
