"""Putting an open line on a plan. It can change who sees the line, so it is above the apps."""

from datetime import datetime

from django.db import transaction

from accounts.postpaid.members import add_member
from accounts.postpaid.openings import member_reference
from accounts.subscribers.models import Line, Subscriber
from portal.signin.visits import sign_out_everywhere


@transaction.atomic
def put_on_plan(*, holder: Line, line: Line, now: datetime) -> None:
    """One of the holder's own lines gets a subscriber apart, as a newly opened member does."""
    membership = add_member(holder=holder, line=line, now=now)
    if membership.line.subscriber_id == membership.holder.subscriber_id:
        _set_apart(membership.line, membership.holder)


def _set_apart(line: Line, holder: Line) -> None:
    """The name stays, because the contract is still theirs."""
    owner = holder.subscriber
    line.subscriber, _ = Subscriber.objects.get_or_create(
        reference=member_reference(owner.reference or holder.number, line.number),
        defaults={"name": owner.name, "language": owner.language},
    )
    line.save(update_fields=["subscriber"])
    for rows in (line.service_requests, line.statements):
        rows.filter(subscriber=owner).update(subscriber=line.subscriber)
    sign_out_everywhere(subscriber=owner)  # a sign-in does not say which phone it came from
