"""Working out the next grant of a call or a data session, and holding it."""

from datetime import datetime, timedelta
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from accounts.agenda.planning import Plan, plan_events
from accounts.charging.authorising import authorise_locked, standing_of
from accounts.charging.commitments import Commitments, store_holds
from accounts.live.models import EXPIRY, Reservation
from accounts.live.units import Units
from accounts.subscribers.models import Line
from rating.engine.grants import Refusal, resized, size_asked
from rating.money import ZERO
from rating.records import Record

DATA_GRANT_SECONDS = 600
"""How long a grant of data is good for, unless the network asks for another time."""
LONGEST_GRANT_SECONDS = 6 * 3600
"""So that a network which falls silent cannot keep money reserved for days."""
GRACE = timedelta(minutes=2)
"""How long after a grant has run out the network may still report on it."""


class Offer(NamedTuple):
    refused: Refusal | None
    more: Units
    """Beyond what has been used. For data, `seconds` is how long the grant is good for."""
    is_last: bool


class Granted(NamedTuple):
    offer: Offer
    reserved: Decimal = ZERO
    expires_at: datetime | None = None


def make_offer(
    line: Line, used: Record, wanted: Units, commitments: Commitments, *, now: datetime
) -> Offer:
    """The usage so far and what is wanted are rated as one record, so no piece is rounded."""
    standing, asked = standing_of(line, now=now), extended(used, wanted)
    granted = authorise_locked(line, asked, commitments, now=now, standing=standing, used=used)
    if granted.refused or granted.allowed <= size_asked(used):
        return Offer(granted.refused, Units(), is_last=True)
    allowed = resized(asked, granted.allowed, used)
    more = Units.of(allowed) - Units.of(used)
    if allowed != asked:
        return Offer(None, more, is_last=True)
    further = resized(asked, granted.allowed + 1, used)
    return Offer(None, more, commitments.grant(further, standing, used).allowed <= granted.allowed)


def extended(used: Record, wanted: Units) -> Record:
    if used.service == "data":
        wanted = replace(wanted, seconds=wanted.seconds or DATA_GRANT_SECONDS)
    return (Units.of(used) + wanted).as_record(used)


def hold_offer(
    reservation: Reservation, used: Record, offer: Offer, commitments: Commitments, *, now: datetime
) -> Granted:
    line, held = reservation.line, (Units.of(used) + offer.more).as_record(used)
    [reserved] = store_holds(line, commitments, held)
    expires_at = max(now, used.started_at) + timedelta(seconds=offer.more.seconds) + GRACE
    plan_events([Plan(line.id, EXPIRY, expires_at, str(reservation.pk))])
    return Granted(offer, reserved, expires_at)
