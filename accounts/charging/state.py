"""Everything that rating needs to know about lines, in a few queries for any number of them."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime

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
from rating.controls import Dated, PremiumControls, RoamingControls
from rating.records import Record
from rating.state import LineState, Session, SessionKey, scopes_of, session_days

_DEFAULT_PREMIUM = Dated(PremiumControls())
_DEFAULT_ROAMING = Dated(RoamingControls())
_decode_session = msgspec.json.Decoder(Session).decode


def load_state(line: Line, *, now: datetime) -> LineState:
    """A line as it stands, for pages and quotes: its packs, its controls, this month's counters."""
    return load_states([(line.id, Record(started_at=now, service="purchase"))])[line.id]


def load_states(usage: Sequence[tuple[int, Record]]) -> dict[int, LineState]:
    """By line id, as much of each line's state as rating these records of it will read."""
    spans = _spans(usage)
    if not spans:
        return {}
    states = _without_counters(spans)
    if any(record.service == "purchase" for _, record in usage):
        euro_rates = load_euro_rates()
        for state in states.values():
            state.euro_rates = euro_rates
    scopes = {(line_id, scope) for line_id, record in usage for scope in scopes_of(record)}
    scopes.update((pk, each.id) for pk, state in states.items() for each in state.allowances)
    for line_id, counters in load_counters(scopes).items():
        states[line_id].counters = counters
    days = {(pk, day) for pk, record in usage if record.session for day in session_days(record)}
    for line_id, day, name, totals in _load_sessions(days) if days else ():
        states[line_id].sessions[SessionKey(day, name)] = _decode_session(totals)
    return states


def _spans(usage: Iterable[tuple[int, Record]]) -> dict[int, tuple[datetime, datetime]]:
    spans: dict[int, tuple[datetime, datetime]] = {}
    for line_id, record in usage:
        start = record.started_at
        span = spans.get(line_id)
        spans[line_id] = (min(span[0], start), max(span[1], start)) if span else (start, start)
    return spans


def _without_counters(spans: Mapping[int, tuple[datetime, datetime]]) -> dict[int, LineState]:
    from_packs, from_plans = packs.load_allowances(spans), plans.load_allowances(spans)
    premium_controls = premium.load_controls(spans)
    roaming_controls = roaming.load_controls(spans)
    surcharged = load_surcharged(spans)
    return {
        line_id: LineState(
            allowances=(*from_plans.get(line_id, ()), *from_packs.get(line_id, ())),
            premium=premium_controls.get(line_id, _DEFAULT_PREMIUM),
            roaming=roaming_controls.get(line_id, _DEFAULT_ROAMING),
            surcharged=surcharged.get(line_id),
        )
        for line_id in spans
    }


def _load_sessions(days: Iterable[tuple[int, date]]) -> list[tuple[int, date, str, str]]:
    return bulk.select(
        f"""
        SELECT line_id, day, name, totals::text
        FROM {bulk.ROWS}
        JOIN charging_datasession ON line_id = (item->>0)::bigint AND day = (item->>1)::date
        """,
        bulk.as_json(list(days)),
    )
