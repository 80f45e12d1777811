"""Passing a line to another subscriber. It takes every subject's consent, so it is above them."""

from datetime import datetime

from django.utils.translation import gettext as _

from accounts.complaints.queries import open_complaint_of
from accounts.fair_use.cases import open_case_of
from accounts.fair_use.proofs import open_request_of
from accounts.invoices.dues import dues_of
from accounts.invoices.unbilled import sum_unbilled
from accounts.notices.models import Delivery, State
from accounts.postpaid.models import not_ended_by
from accounts.services.models import Request
from accounts.services.requests import completing, withdraw_request
from accounts.services.settings import reset_settings
from accounts.subscribers.models import Line, Subscriber
from accounts.subscribers.refusals import Refused
from portal.signin.models import Challenge
from rating.home import day_of, start_of
from rating.wording import money


def transfer_line(
    *, request: Request, to: Subscriber | None = None, reply: str, by: str, now: datetime
) -> None:
    """To `to`, or else to a new subscriber with the name and e-mail given in the request."""
    with completing(request, reply=reply, by=by, now=now) as request:
        line = request.line
        check_transfer(line, now=now)
        if to == line.subscriber:
            raise Refused("same_subscriber", _("That subscriber already has this line."))
        _clear_traces(line, request, by, now)
        line.subscriber = to or _new_subscriber(request)
        line.transferred_at = now
        line.save(update_fields=["subscriber", "transferred_at"])


def check_transfer(line: Line, *, now: datetime) -> None:
    today = day_of(now)
    if any(
        seats.filter(not_ended_by(today)).exists() for seats in (line.members, line.memberships)
    ):
        raise Refused("shared_plan", _("The line shares a plan with others. End that first."))
    if owed := dues_of(line).to_pay:
        message = _("%(amount)s is still to pay on this line's invoices.")
        raise Refused("unpaid", message % {"amount": money(owed)})
    if sum_unbilled([line.pk], before=start_of(today.replace(day=1))):
        raise Refused("unbilled", _("Charges from an earlier month are still to be invoiced."))
    if open_complaint_of(line) or open_case_of(line) or open_request_of(line):
        raise Refused("open_case", _("The line has an open complaint or fair-use case."))


def _new_subscriber(request: Request) -> Subscriber:
    """Its reference extends the old one's, so the operator can trace it and a demo stays a demo."""
    old, answers = request.subscriber.reference, request.answers
    reference = f"{old[:180]}/{request.reference}" if old else ""
    return Subscriber.objects.create(
        name=answers["name"], email=answers["email"], reference=reference
    )


def _clear_traces(line: Line, request: Request, by: str, now: datetime) -> None:
    """Nothing begun by or for the old subscriber may reach the new one, or let the old one in."""
    reset_settings(line=line, by=by, now=now)
    for other in line.service_requests.filter(state=Request.State.OPEN).exclude(pk=request.pk):
        withdraw_request(request=other, by=by, now=now)
    Delivery.objects.filter(notice__line=line, state=State.WAITING).update(state=State.EXPIRED)
    Challenge.objects.filter(line=line).delete()
