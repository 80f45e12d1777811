"""A tariff's plans, at the prices of a day. No database here."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from django.utils.translation import gettext as _

from accounts.subscribers.refusals import Refused
from rating.catalogue import Tariff
from rating.prices import Cite
from rating.terms import Plan, Plans, Terms


class PricedPlan(NamedTuple):
    plan: Plan
    monthly: Decimal
    rules: Plans
    terms: Terms
    cite: Cite


def plans_on_offer(tariff: Tariff, day: date) -> Mapping[str, Plan]:
    edition = tariff.edition_on(max(day, tariff.first_date))
    return edition.terms.plans.offers if edition and edition.terms.plans else {}


@lru_cache(maxsize=4096)
def price_plan(tariff: Tariff, plan_id: str, months: int, day: date) -> PricedPlan:
    """A plan that is no longer sold keeps the last terms that were printed for it."""
    day = max(day, tariff.first_date)
    for since in reversed(tariff.change_dates):
        edition = tariff.edition_on(since) if since <= day else None
        rules = edition.terms.plans if edition else None
        plan = rules.offers.get(plan_id) if rules else None
        if edition and rules and plan and months in plan.monthly:
            cite = edition.cite("plans", rules.cite)
            return PricedPlan(plan, plan.monthly[months], rules, edition.terms, cite)
    raise LookupError(f"The tariff {tariff.id} has no plan {plan_id} for {months} months.")


def check_plan(tariff: Tariff, plan_id: str, months: int, day: date) -> Plan:
    plans = plans_on_offer(tariff, day)
    if not plans:
        message = _("The tariff “%(tariff)s” has no plans.")
        raise Refused("bad_plan", message % {"tariff": tariff.id})
    if plan_id not in plans:
        message = _("There is no plan “%(plan)s”. Choose from: %(known)s.")
        raise Refused("bad_plan", message % {"plan": plan_id, "known": ", ".join(plans)})
    if months not in (lengths := plans[plan_id].monthly):
        message = _("For this plan, contract_months is one of: %(known)s.")
        raise Refused("bad_plan", message % {"known": ", ".join(map(str, sorted(lengths)))})
    return plans[plan_id]
