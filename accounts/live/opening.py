"""What starting any live usage needs: a sound record, its line's lock, and an unused id."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.db import IntegrityError, transaction
from psycopg.errors import UniqueViolation

from accounts.agenda.catching_up import catch_up
from accounts.charging.limits import LONGEST_ID, find_flaw
from accounts.charging.models import USAGE_KEY_PREFIX
from accounts.ledger.posting import find_entries
from accounts.live.models import Reservation
from accounts.subscribers.locks import lock_lines
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from rating.records import Record

LONGEST_LIVE_ID = LONGEST_ID - 20
"""Leaves room for the number of a part."""
_FURTHEST_AHEAD = timedelta(minutes=5)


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
        line = lock_number(number)
        catch_up({line: now}, now=now)
        yield line


def lock_number(number: str) -> Line:
    if line := lock_lines([number]).get(number):
        return line
    raise Refused("unknown_line", f"The line {number} has not been opened.")


def check_id_is_free(record_id: str) -> None:
    is_reserved = Reservation.objects.filter(record_id=record_id).exists()
    if is_reserved or find_entries([USAGE_KEY_PREFIX + record_id]):
        raise IdTaken(record_id)


@contextmanager
def claiming(record_id: str) -> Iterator[None]:
    """A line's lock does not stop another line from taking the same id at the same moment."""
    try:
        yield
    except IntegrityError as error:
        if isinstance(error.__cause__, UniqueViolation):
            raise IdTaken(record_id) from error
        raise
