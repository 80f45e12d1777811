"""What falls due on a plan's holder: each month's fee, and word that the fixed term is ending."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

from accounts.agenda.kinds import Due, handles
from accounts.agenda.planning import Plan, plan_events
from accounts.ledger.posting import Posting, post_entries
from accounts.notices.raising import Draft, raise_notices
from accounts.postpaid import fees
from accounts.postpaid.models import Subscription
from accounts.postpaid.notices import TermEnding
from accounts.postpaid.plans import PricedPlan, price_plan
from rating.home import day_of, start_of


@handles(fees.MONTHLY_FEE, rank=10)
def take_monthly_fees(events: Sequence[Due], /, *, now: datetime) -> None:
    postings: list[Posting] = []
    following: list[Plan] = []
    for event, _, priced in _subscribed(events):
        line_id, is_first = event.line.id, event.ref == fees.WITH_ACTIVATION
        postings += fees.fee_postings(line_id, priced, at=event.due_at, with_activation=is_first)
        following.append(fees.next_fee(line_id, day_of(event.due_at)))
    post_entries(postings, now=now)
    plan_events(following)


@handles(fees.TERM_ENDING)
def announce_ends_of_terms(events: Sequence[Due], /, *, now: datetime) -> None:
    drafts = []
    for event, subscription, priced in _subscribed(events):
        if last_day := subscription.term_last_date:
            message = TermEnding(priced.plan.name, priced.monthly, last_day)
            ends_at = start_of(last_day + timedelta(days=1))
            drafts.append(Draft(event.line.id, message, str(last_day), event.due_at, ends_at))
    raise_notices(drafts=drafts, now=now)


def _subscribed(events: Sequence[Due]) -> Iterator[tuple[Due, Subscription, PricedPlan]]:
    """The events whose lines have a plan on the day. The others have none to pay for any more."""
    by_line = {event.line.id: event for event in events}
    for each in Subscription.objects.filter(line__in=by_line).order_by("line"):
        event = by_line[each.line_id]
        day = day_of(event.due_at)
        if each.start_date <= day and (each.end_date is None or day < each.end_date):
            yield event, each, price_plan(event.line.tariff, each.plan_id, each.months, day)
