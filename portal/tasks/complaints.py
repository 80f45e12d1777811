"""Watching complaints' deadlines, and e-mailing staff about them."""

import logging
from datetime import datetime, time, timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.complaints.models import Complaint, Event, Outcome, Step
from accounts.complaints.reminding import mail_alerts, watch_deadlines
from accounts.jobs.timetable import Daily, Every
from accounts.notices.gateways import Outgoing, Rejected, TryLater
from accounts.subscribers.words import say_day
from portal.backoffice.models import Role
from portal.mail import MailGateway
from portal.tasks.jobs import LineJob, SystemJob

logger = logging.getLogger(__name__)


def mail_staff(*, now: datetime) -> int:
    return mail_alerts(send=_send)


def _send(event: Event) -> bool:
    complaint = event.complaint
    title = _title(event)
    address = reverse("admin:complaints_complaint_change", args=[complaint.pk])
    text = f"{title}\n\n{settings.GROSZ_SITE_URL}{address}"
    for email in _recipients(complaint, event.step) if settings.EMAIL_HOST else ():
        try:
            MailGateway().send(Outgoing(event.pk, "", email, title, text, "", None, 0))
        except Rejected as refusal:
            logger.warning("Staff were not told about complaint %s: %s", complaint, refusal)
        except TryLater as trouble:
            logger.warning("Staff will be told later about complaint %s: %s", complaint, trouble)
            return False
    return True


def _recipients(complaint: Complaint, step: str) -> list[str]:
    """A reminder goes to the owner. Supervisors get escalations, and what no owner can get."""
    reachable = User.objects.filter(is_active=True).exclude(email="")
    owners = list(reachable.filter(pk=complaint.owner_id or 0))
    needs_supervisors = step == Step.ESCALATED or not owners
    supervisors = reachable.filter(staff__role=Role.SUPERVISOR) if needs_supervisors else ()
    return sorted({user.email for user in (*owners, *supervisors)})


def _title(event: Event) -> str:
    if event.step == Step.REMINDED:
        words = _("Complaint %(reference)s must be answered by %(day)s")
    elif event.complaint.outcome == Outcome.LAPSED:
        words = _("Complaint %(reference)s had no answer by %(day)s, and counts as upheld")
    else:
        words = _("Complaint %(reference)s is overdue: its deadline was %(day)s")
    return words % {
        "reference": event.complaint.reference,
        "day": say_day(event.complaint.due_date),
    }


JOBS = [
    LineJob("complaint_deadlines", watch_deadlines, Daily(time(5))),
    SystemJob("complaint_alerts", mail_staff, Every(timedelta(minutes=5))),
]
