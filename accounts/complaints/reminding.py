"""Reminding owners before a deadline, and escalating what has passed it."""

from collections.abc import Callable
from datetime import date, datetime

from django.db import transaction
from django.db.models import QuerySet

from accounts.complaints.deadlines import DAY, reminder_date
from accounts.complaints.models import OPEN, Complaint, Event, Step
from accounts.complaints.timeline import add_event, locked
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from rating.home import day_of, start_of

_LONGEST_RUN_UP = 10 * DAY
"""From a reminder to its deadline, with Christmas and a weekend between them."""


def watch_deadlines(*, now: datetime, lines: QuerySet[Line]) -> int:
    """The scheduled job. Each deadline gets one reminder, and each complaint one escalation."""
    today, raised = day_of(now), 0
    if not bulk.select("SELECT 1 FROM complaints_complaint WHERE outcome = '' LIMIT 1"):
        return 0
    near = Complaint.objects.filter(
        OPEN, line__in=lines, escalated_at=None, due_date__lte=today + _LONGEST_RUN_UP
    )
    for complaint in near.select_related("line"):
        if not _step_due(complaint, today):
            continue
        with locked(complaint, now=now):
            if step := _step_due(complaint, today):
                complaint.escalated_at = now if step == Step.ESCALATED else None
                complaint.save()
                add_event(complaint, step, at=now)
                raised += 1
    return raised


def mail_alerts(*, send: Callable[[Event], bool]) -> int:
    """Hand each waiting reminder and escalation to `send`. One that it turns down waits on."""
    waiting, sent = Event.objects.filter(awaits_mail=True), 0
    for pk in list(waiting.values_list("pk", flat=True)):
        with transaction.atomic():
            event = waiting.filter(pk=pk).select_for_update(skip_locked=True, no_key=True).first()
            if event and (_is_stale(event) or send(event)):
                sent += waiting.filter(pk=pk).update(awaits_mail=False)
    return sent


def _step_due(complaint: Complaint, today: date) -> Step | None:
    first_date = reminder_date(complaint.due_date)
    if not complaint.is_open or complaint.escalated_at or today < first_date:
        return None
    if today > complaint.due_date:
        return Step.ESCALATED
    earlier = complaint.events.filter(step=Step.REMINDED, happened_at__gte=start_of(first_date))
    return None if earlier.exists() else Step.REMINDED


def _is_stale(event: Event) -> bool:
    complaint = event.complaint
    was_extended = day_of(event.happened_at) < reminder_date(complaint.due_date)
    return event.step == Step.REMINDED and (not complaint.is_open or was_extended)
