"""A plan as the pages show it."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from accounts.postpaid.allowances import allowance_from
from accounts.postpaid.models import Subscription
from accounts.postpaid.months import first_of
from accounts.postpaid.queries import priced_on
from accounts.subscribers.words import say
from portal.pages import formats
from portal.pages.plan import words
from rating.allowances import Allowance


class PlanCard(NamedTuple):
    subscription: Subscription
    name: str
    monthly: Decimal
    numbers: int
    contract: str
    allowance: Allowance
    cite: str


def card_of(subscription: Subscription, day: date) -> PlanCard:
    priced = priced_on(subscription, day)
    tariff, since = subscription.line.tariff, max(first_of(day), subscription.start_date)
    return PlanCard(
        subscription,
        say(priced.plan.name),
        priced.monthly,
        priced.plan.numbers,
        words.contract(subscription),
        allowance_from(tariff, subscription.plan_id, subscription.months, since),
        formats.clause(priced.cite),
    )
