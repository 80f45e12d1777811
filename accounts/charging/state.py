"""Everything that rating needs to know about lines, in a few queries for any number of them."""

from collections.abc import Iterable, Sequence
from datetime import date

import msgspec

from accounts.ledger.balances import load_counters
from accounts.subscribers import bulk
from rating.controls import Dated, PremiumControls, RoamingControls
from rating.records import Record
from rating.state import LineState, Session, SessionKey, scopes_of, session_days

_DEFAULT_PREMIUM = Dated(PremiumControls())
_DEFAULT_ROAMING = Dated(RoamingControls())
_decode_session = msgspec.json.Decoder(Session).decode


def load_states(usage: Sequence[tuple[int, Record]]) -> dict[int, LineState]:
    """By line id, as much of each line's state as rating these records of it will read."""
    states = {
        line_id: LineState(premium=_DEFAULT_PREMIUM, roaming=_DEFAULT_ROAMING)
        for line_id in {line_id for line_id, _ in usage}
    }
    scopes = {(line_id, scope) for line_id, record in usage for scope in scopes_of(record)}
    for line_id, counters in load_counters(scopes).items():
        states[line_id].counters.update(counters)
    days = {
        (line_id, day)
        for line_id, record in usage
        if record.session
        for day in session_days(record)
    }
    for line_id, day, name, totals in _load_sessions(days):
        states[line_id].sessions[SessionKey(day, name)] = _decode_session(totals)
    return states


def _load_sessions(days: Iterable[tuple[int, date]]) -> list[tuple[int, date, str, str]]:
    return bulk.select(
        f"""
        SELECT line_id, day, name, totals::text
        FROM {bulk.ROWS}
        JOIN charging_datasession ON line_id = (item->>0)::bigint AND day = (item->>1)::date
        """,
        bulk.as_json(list(days)),
    )
