"""A line's fair-use terms, as its tariff has them on a day."""

from datetime import date

from django.utils.translation import gettext as _

from accounts.roaming.costs import UnitPrice
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from rating.catalogue import Tariff
from rating.home import day_of, start_of
from rating.terms import FairUse

Prices = dict[str, UnitPrice]
"""By the fields of `rating.terms.Surcharges`."""


def policy_on(tariff: Tariff, day: date) -> FairUse | None:
    return tariff.terms_at(start_of(day)).fair_use


def require_policy(line: Line, day: date) -> FairUse:
    if terms := policy_on(line.tariff, day):
        return terms
    message = _("The tariff of %(number)s has no fair-use policy.")
    raise Refused("no_policy", message % {"number": line})


def first_day_of(line: Line) -> date:
    """Its days under an earlier subscriber are neither tested nor shown."""
    return day_of(line.transferred_at or line.opened_at)


def prices_on(tariff: Tariff, day: date) -> Prices:
    return {
        service: UnitPrice(surcharge.price, surcharge.per.unit, surcharge.per.units)
        for service, surcharge in tariff.terms_at(start_of(day)).fair_use_surcharges or ()
        if surcharge is not None
    }


def name_prices(prices: Prices) -> list[tuple[str, str]]:
    names = {
        "call_out": _("calls made"),
        "call_in": _("calls received"),
        "sms": "SMS",
        "mms": "MMS",
        "data": _("data"),
    }
    return [(name, str(prices[service])) for service, name in names.items() if service in prices]
