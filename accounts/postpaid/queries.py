"""Who is on which plan."""

from datetime import date
from typing import NamedTuple

from django.db.models import Q, QuerySet, Subquery

from accounts.postpaid.models import Membership, Subscription, not_ended_by, running_on
from accounts.postpaid.months import first_of
from accounts.postpaid.plans import PricedPlan, price_plan
from accounts.subscribers.models import Line, Subscriber


class Standing(NamedTuple):
    """A line's plan on a day."""

    holder: Line
    membership: Membership | None
    """None for the holder, and for a line on its own."""
    subscription: Subscription | None
    upcoming: Subscription | None
    """A change that has been ordered for next month."""


def standing_of(line: Line, day: date) -> Standing:
    membership = line.memberships.filter(running_on(day)).select_related("holder").first()
    holder = membership.holder if membership else line
    ahead = list(holder.subscriptions.filter(not_ended_by(day)).order_by("start_date"))
    current = next((each for each in ahead if each.start_date <= day), None)
    upcoming = next((each for each in ahead if each.start_date > day), None)
    return Standing(holder, membership, current, upcoming)


def priced_on(subscription: Subscription, day: date) -> PricedPlan:
    day = max(first_of(day), subscription.start_date)
    return price_plan(subscription.line.tariff, subscription.plan_id, subscription.months, day)


def members_of(holder: Line, day: date) -> QuerySet[Membership]:
    """Those on the plan on that day, and those still to join it."""
    members = holder.members.filter(not_ended_by(day))
    return members.select_related("line__subscriber").order_by("start_date", "pk")


def lines_held_by(subscriber: Subscriber | Subquery, day: date) -> QuerySet[Line]:
    """A subscriber's own lines, and the members of the plans that those lines hold."""
    members = Membership.objects.filter(running_on(day), Q(holder__subscriber=subscriber))
    ids = (
        Line.objects.filter(Q(subscriber=subscriber))
        .values("pk")
        .union(members.values("line"), all=True)
    )
    return Line.objects.filter(pk__in=ids)
