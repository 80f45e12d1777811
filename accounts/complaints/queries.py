"""Reading complaints."""

import re
from datetime import datetime, timedelta
from typing import NamedTuple

from django.db.models import Count, F, Q, QuerySet

from accounts.complaints.models import INTERNAL, OPEN, Complaint, Event, Kind, Outcome
from accounts.subscribers.models import Line
from rating.home import day_of

PUNCTUALITY_DAYS = 90

_REFERENCE = re.compile(r"(?:[RS][-/ ]?[0-9]{4}[-/ ]?)?([0-9]{1,8})", re.IGNORECASE)


class Punctuality(NamedTuple):
    on_time: int
    total: int


def complaints_of(line: Line) -> QuerySet[Complaint]:
    """Those that the line's subscriber may see."""
    return line.complaints.filter(line.since_transfer("logged_at"))


def open_complaint_of(line: Line, *, kind: Kind | None = None) -> Complaint | None:
    """The one that is due first."""
    complaints = line.complaints.filter(OPEN).order_by("due_date", "pk")
    return (complaints.filter(kind=kind) if kind else complaints).first()


def public_events(complaint: Complaint) -> QuerySet[Event]:
    return complaint.events.exclude(step__in=INTERNAL).prefetch_related("attachments")


def id_in(reference: str) -> int | None:
    """Of a reference as people type it, or of its last digits alone."""
    match = _REFERENCE.fullmatch(reference.strip())
    return int(match[1]) if match else None


def measure_punctuality(*, now: datetime) -> Punctuality:
    """Of those answered lately and those overdue, so that not answering cannot flatter it."""
    answered = Q(answered_at__gte=now - timedelta(days=PUNCTUALITY_DAYS))
    counted = Complaint.objects.filter(answered | OPEN & Q(due_date__lt=day_of(now)))
    on_time = Q(answered_at__date__lte=F("due_date")) & ~Q(outcome=Outcome.LAPSED)
    return Punctuality(**counted.aggregate(on_time=Count("pk", filter=on_time), total=Count("pk")))
