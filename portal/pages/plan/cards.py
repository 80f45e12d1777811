"""A plan as the pages show it."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from accounts.postpaid.allowances import allowance_from
from accounts.postpaid.models import Subscription
from accounts.postpaid.months import first_of
from accounts.postpaid.queries import priced_on
from portal.pages import formats
from portal.pages.plan import words
from rating.allowances import Allowance
from rating.wording.explanations import cites_in_words


class PlanCard(NamedTuple):
    subscription: Subscription
    name: str
    monthly: Decimal
    numbers: int
    contract: str
    allowance: Allowance
    cite: str


def card_of(subscription: Subscription, day: date) -> PlanCard:
    priced, language = priced_on(subscription, day), formats.language()
    tariff, since = subscription.line.tariff, max(first_of(day), subscription.start_date)
    return PlanCard(
        subscription,
        priced.plan.name.say(language),
        priced.monthly,
        priced.plan.numbers,
        words.contract(subscription),
        allowance_from(tariff, subscription.plan_id, subscription.months, since),
        cites_in_words((priced.cite,), language),
    )
