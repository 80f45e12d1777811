"""Where a line is and how it stands against its spending cap, in one query."""

from datetime import datetime
from decimal import Decimal

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from accounts.roaming.notices import DataBlocked
from accounts.subscribers import prepared
from accounts.subscribers.models import Line
from rating import counters
from rating.controls import RoamingControls
from rating.engine.roaming import is_capped
from rating.home import HOME, day_of, month_of
from rating.state import LineState

_STATUS = """
    SELECT
        seen.last_place,
        seen.last_seen_at,
        (SELECT to_json(latest)::text FROM roaming_settings AS latest
            WHERE line_id = given.id ORDER BY id DESC LIMIT 1),
        (SELECT json_object_agg(scope || '/' || name, value)::text FROM ledger_counter
            WHERE line_id = given.id AND scope = month),
        ARRAY(SELECT key::text FROM notices_notice
            WHERE line_id = given.id AND kind = %s AND (expires_at IS NULL OR expires_at > %s))
    FROM (SELECT %s::bigint AS id, %s::text AS month, %s::date AS today) AS given
    LEFT JOIN LATERAL (
        SELECT last_place, last_seen_at FROM roaming_day
        WHERE line_id = given.id AND date <= today AND last_seen_at IS NOT NULL
        ORDER BY date DESC LIMIT 1
    ) AS seen ON true
"""


class Status(Struct, frozen=True, kw_only=True):
    place: str
    """Home until a record says otherwise."""
    seen_at: datetime | None
    spent: Decimal
    """On roaming data this month."""
    cap: Decimal | None
    """In force now, with this month's unblocks."""
    next_cap: Decimal | None
    """After one more unblock."""
    warn_at: Decimal | None
    is_capped: bool
    was_told_of_pack_block: bool
    """A pack that has not ended yet has blocked data. The block may have been lifted since."""

    @property
    def is_abroad(self) -> bool:
        return self.place != HOME

    @property
    def is_near_cap(self) -> bool:
        return self.warn_at is not None and self.spent >= self.warn_at


def status_of(line: Line, *, now: datetime) -> Status:
    today = day_of(now)
    month = month_of(today)
    [(place, seen_at, settings, counted, told)] = prepared.run(
        _STATUS, [DataBlocked.kind, now, line.pk, month, today]
    )
    if line.transferred_at and seen_at and seen_at < line.transferred_at:
        place = seen_at = None
    controls = msgspec.json.decode(settings or "{}", type=RoamingControls)
    state = LineState(counters=msgspec.json.decode(counted or "{}", type=dict[str, int]))
    terms = line.tariff.terms_at(now).roaming_data_cap
    cap, spent = controls.cap_at(now, terms), state.spent(counters.ROAMING_DATA, now)
    # A session refused before its first byte counts nothing, and leaves only its notice behind.
    capped = cap is not None and (
        is_capped(state, month, cap) or spent >= cap or f"{month}/{cap:.2f}" in told
    )
    return Status(
        place=place or HOME,
        seen_at=seen_at,
        spent=spent,
        cap=cap,
        next_cap=replace(controls, unblocks=(*controls.unblocks, now)).cap_at(now, terms),
        is_capped=capped,
        warn_at=cap * terms.warn_at if cap and terms else None,
        was_told_of_pack_block=any(not key.startswith(month) for key in told),
    )
