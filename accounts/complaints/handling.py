"""What staff decide about a complaint."""

from datetime import date, datetime
from decimal import Decimal

from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from accounts.complaints import disputes, holds
from accounts.complaints.closing import close_complaint
from accounts.complaints.models import Complaint, Outcome, Step
from accounts.complaints.notices import Extended, tell
from accounts.complaints.timeline import add_event, check_open, locked, tidy
from accounts.subscribers.refusals import Refused
from accounts.subscribers.words import say_day
from rating.home import day_of
from rating.money import ZERO

LONGEST_REASON = 300


def refusal_to_extend(complaint: Complaint, today: date) -> Refused | None:
    if complaint.longest_due_date == complaint.first_due_date:
        return Refused("not_extendable", _("The deadline of this complaint cannot be extended."))
    if today > complaint.first_due_date:
        message = _("The deadline could be extended only through %(day)s.")
        return Refused("too_late", message % {"day": say_day(complaint.first_due_date)})
    if complaint.is_extended:
        return Refused("too_late", _("The deadline has been extended once already."))
    return None


def extend_complaint(
    *, complaint: Complaint, reason: str, now: datetime, by: User | None = None
) -> None:
    if not (reason := tidy(reason, longest=LONGEST_REASON)):
        raise Refused("no_reason", _("An extension needs a reason."))
    with locked(complaint, now=now):
        check_open(complaint)
        if refusal := refusal_to_extend(complaint, day_of(now)):
            raise refusal
        complaint.due_date = complaint.longest_due_date
        complaint.owner = complaint.owner or by
        complaint.save()
        add_event(complaint, Step.EXTENDED, at=now, by=by, text=reason)
        tell(complaint, Extended(complaint.reference, complaint.due_date, reason), now=now)


def answer_complaint(
    *,
    complaint: Complaint,
    upheld: bool,
    text: str,
    now: datetime,
    refund: Decimal | None = None,
    by: User | None = None,
    limit: Decimal | None = None,
) -> None:
    """A `refund` below the claim upholds a billing complaint in part. It must be within `limit`."""
    if not (text := tidy(text)):
        raise Refused("no_text", _("Write the answer."))
    if refund is not None and not (upheld and complaint.is_billing):
        raise Refused("bad_amount", _("Only an upheld billing complaint takes an amount."))
    with locked(complaint, now=now):
        check_open(complaint)
        if not upheld:
            outcome, refunded = Outcome.REJECTED, ZERO
        elif complaint.is_billing:
            outcome, refunded = _refund_charge(complaint, refund, limit, now)
        else:
            outcome, refunded = Outcome.UPHELD, holds.uphold_cases(complaint, now=now)
        holds.release_case(complaint, now=now)
        close_complaint(complaint, outcome, text=text, refunded=refunded, at=now, now=now, by=by)


def assign_complaint(*, complaint: Complaint, owner: User | None, by: User, now: datetime) -> None:
    with locked(complaint, now=now):
        check_open(complaint)
        if complaint.owner != owner:
            complaint.owner = owner
            complaint.save()
            name = (owner.get_full_name() or owner.username) if owner else ""
            add_event(complaint, Step.ASSIGNED, at=now, by=by, text=name)


def _refund_charge(
    complaint: Complaint, asked: Decimal | None, limit: Decimal | None, now: datetime
) -> tuple[Outcome, Decimal]:
    whole = disputes.most_to_refund(complaint)
    if refund := disputes.part_of(whole, asked):
        disputes.check_limit(refund, limit)
        disputes.post_refund(complaint, refund, at=now, now=now)
    return Outcome.UPHELD if refund == whole else Outcome.PARTLY, refund
