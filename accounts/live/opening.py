"""What starting any live usage needs: a sound record, its line's lock, and an unused id."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.db import transaction

from accounts.agenda.catching_up import catch_up
from accounts.charging.limits import LONGEST_ID, find_flaw
from accounts.charging.models import USAGE_KEY_PREFIX
from accounts.ledger.posting import find_entries
from accounts.live.models import Reservation
from accounts.subscribers import bulk
from accounts.subscribers.locks import lock_lines
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from rating.records import Record

LONGEST_LIVE_ID = LONGEST_ID - 20
"""Leaves room for the number of a part."""
_FURTHEST_AHEAD = timedelta(minutes=5)

_INSERT = """
    INSERT INTO live_reservation
        (record_id, line_id, state, reported, parts, in_parts, charged, is_complete, closed_at)
    VALUES (%s, %s, %s, %s, 0, '{}', %s, %s, %s) ON CONFLICT DO NOTHING RETURNING id
"""


class IdTaken(Refused):
    def __init__(self, record_id: str) -> None:
        super().__init__("id_taken", f"The id {record_id} has already been started or charged.")


def check_record(record: Record, *, now: datetime) -> None:
    if flaw := find_flaw(record):
        raise Refused("bad_record", f"This cannot be charged: {flaw}.")
    if record.started_at > now + _FURTHEST_AHEAD:
        raise Refused("bad_record", "This cannot be charged live: it starts in the future.")


@contextmanager
def settled_number(number: str, *, now: datetime) -> Iterator[Line]:
    """Like `agenda.catching_up.settled`, for a caller that has not loaded the line."""
    with transaction.atomic():
        line = lock_lines([number]).get(number)
        if line is None:
            raise Refused("unknown_line", f"The line {number} has not been opened.")
        catch_up({line: now}, now=now)
        yield line


def check_id_is_free(record_id: str) -> None:
    is_reserved = Reservation.objects.filter(record_id=record_id).exists()
    if is_reserved or find_entries([USAGE_KEY_PREFIX + record_id]):
        raise IdTaken(record_id)


def insert(new: Reservation) -> None:
    """A line's lock does not stop another line from taking the same id at the same moment."""
    values = bulk.as_json(new.reported), new.charged, new.is_complete, new.closed_at
    inserted = bulk.select(_INSERT, new.record_id, new.line_id, str(new.state), *values)
    if not inserted:
        raise IdTaken(new.record_id)
    [(new.pk,)] = inserted
