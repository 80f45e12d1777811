from collections.abc import Sequence
from datetime import datetime

from accounts.agenda.kinds import Due, handles
from accounts.live.models import EXPIRY, Reservation, State
from accounts.live.settling import charge_part, close
from rating.engine.grants import size_asked

_BEFORE_FEES = 5


@handles(EXPIRY, rank=_BEFORE_FEES)
def expire_reservations(events: Sequence[Due], /, *, now: datetime) -> None:
    """The network fell silent. What it reported is charged, and the rest of the grant is freed."""
    due = {int(event.ref): event for event in events}
    for reservation in Reservation.objects.filter(pk__in=due, state=State.OPEN):
        reservation.line = due[reservation.pk].line
        if size_asked(reservation.record):
            charge_part(reservation, now=now)
        close(reservation, State.EXPIRED, now=due[reservation.pk].due_at)
