"""Ending a complaint, by an answer or by the lack of one. The caller holds the line's lock."""

from datetime import datetime
from decimal import Decimal

from django.contrib.auth.models import User
from django.utils import translation
from django.utils.translation import gettext as _

from accounts.agenda.planning import Plan, cancel_event, plan_events
from accounts.complaints import disputes
from accounts.complaints.deadlines import BILLING_DAYS, DAY
from accounts.complaints.models import Complaint, Outcome, Step
from accounts.complaints.notices import Answered, tell
from accounts.complaints.timeline import add_event
from rating.home import start_of

LAPSE = "complaint_lapse"


def plan_lapse(complaint: Complaint) -> None:
    at = start_of(complaint.due_date + DAY)
    plan_events([Plan(complaint.line_id, LAPSE, at, str(complaint.pk))])


def lapse_complaint(complaint: Complaint, *, at: datetime, now: datetime) -> None:
    """A billing complaint that is not answered in time counts as upheld."""
    if refund := disputes.most_to_refund(complaint):
        disputes.post_refund(complaint, refund, at=at, now=now)
    with translation.override(complaint.language):
        text = _(
            "We did not answer within %(days)s days, and we are sorry. Your complaint therefore"
            " counts as upheld (Prawo komunikacji elektronicznej, art. 378)."
        ) % {"days": BILLING_DAYS}
    complaint.escalated_at = at
    close_complaint(complaint, Outcome.LAPSED, text=text, refunded=refund, at=at, now=now)
    add_event(complaint, Step.ESCALATED, at=at)


def close_complaint(
    complaint: Complaint,
    outcome: Outcome,
    *,
    text: str,
    refunded: Decimal,
    at: datetime,
    now: datetime,
    by: User | None = None,
) -> None:
    complaint.outcome, complaint.answer, complaint.answered_at = outcome, text, at
    complaint.refunded, complaint.has_new_message = refunded, False
    complaint.owner = complaint.owner or by
    complaint.save()
    cancel_event(line=complaint.line, kind=LAPSE, ref=str(complaint.pk))
    add_event(complaint, Step.ANSWERED, at=at, by=by)
    tell(complaint, Answered.of(complaint), now=now)
