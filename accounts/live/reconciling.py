"""Records that arrive in a file or a batch after, or while, being charged live."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta

from accounts.charging.models import Cause
from accounts.charging.results import Duplicate, Held, Result
from accounts.live.matching import is_same_size, is_same_usage
from accounts.live.models import Reservation
from accounts.live.settling import complete
from accounts.subscribers import bulk
from accounts.subscribers.locks import LockedLine
from rating.records import Record

KEPT = timedelta(days=90)


def reconcile_records(
    records: Sequence[Record], lines: Mapping[str, LockedLine], /, *, now: datetime
) -> dict[int, Result]:
    """A record that passes as the same usage is of the reservation's line, which is locked."""
    found = Reservation.objects.filter(bulk.is_among("record_id", (one.id for one in records)))
    known = {reservation.record_id: reservation for reservation in found}
    return {
        position: _reconcile(known[record.id], record, now)
        for position, record in enumerate(records if known else ())
        if record.id in known
    }


def forget_reservations(*, now: datetime) -> int:
    """The ledger goes on knowing their ids. It cannot add parts up, so those with parts stay."""
    return Reservation.objects.filter(closed_at__lte=now - KEPT, parts=0).delete()[0]


def _reconcile(reservation: Reservation, record: Record, now: datetime) -> Result:
    reported = reservation.record
    if is_same_usage(reported, record):
        if not reservation.is_complete:
            return complete(reservation, record, now=now)
        if is_same_size(reported, record):
            return Duplicate()
    return Held(Cause.CONFLICT, f"id {record.id} was charged live with other content")
