"""Why a line would not be let through, or not all the way, and where to change that."""

from decimal import Decimal
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.charging.quoting import Quote
from accounts.subscribers.models import Line
from portal.pages import formats
from rating.charges import Charge
from rating.controls import RoamingControls
from rating.engine import rate
from rating.engine.grants import resized
from rating.home import HOME
from rating.money import ZERO


class Obstacle(NamedTuple):
    title: str
    why: str
    url: str = ""
    action: str = ""


def obstacle_of(quote: Quote, line: Line | None) -> Obstacle | None:
    if quote.grant.refused not in (None, "unavailable"):
        title, reason = _("This would not go through"), str(quote.grant.refused)
    elif quote.is_cut_short:
        allowed = quote.grant.allowed
        size = formats.duration(allowed) if quote.record.seconds else formats.volume(allowed)
        words = {"size": size, "cost": formats.money(_allowed_cost(quote))}
        title = _("This would stop after %(size)s, at a cost of %(cost)s") % words
        reason = _cut_by(quote, line)
    else:
        return None
    why, route, action = _explained(reason, quote)
    url = reverse(route, args=[line.number]) if line and route else ""
    return Obstacle(title, why, url, action)


def _allowed_cost(quote: Quote) -> Decimal:
    return quote.grant.charge.gross if quote.grant.charge else ZERO


def _cut_by(quote: Quote, line: Line | None) -> str:
    allowed, price = quote.grant.allowed, quote.grant.charge and quote.grant.charge.price
    if line is None or (price and price.cut_off_seconds == allowed):
        return "cut_off"
    beyond = rate(resized(quote.record, allowed + 1), line.tariff, quote.state)
    return beyond.waiver.reason if isinstance(beyond, Charge) and beyond.waiver else "no_funds"


def _explained(reason: str, quote: Quote) -> tuple[str, str, str]:
    top_up = "top_up", _("Top up")
    premium = "premium", _("Change your premium settings")
    roaming = "roaming", _("Change your roaming settings")
    dated, record = quote.state.roaming, quote.record
    controls = dated.at(record.started_at) if dated else RoamingControls()
    match reason:
        case "no_funds":
            balance = {"balance": formats.money(quote.standing.funds or ZERO)}
            return _("Your balance is %(balance)s, which is not enough.") % balance, *top_up
        case "not_valid" if quote.standing.validity == "passive":
            return _("Your account's validity has run out. A top-up renews it."), *top_up
        case "not_valid":
            return _("Your account has expired."), "", ""
        case "barred" if controls.roaming_off and record.country != HOME:
            return _("You have switched roaming off."), *roaming
        case "barred":
            return _("A bar on your number stops it."), "services", _("See your bars")
        case "premium_blocked":
            return _("You have blocked premium services of this kind."), *premium
        case "premium_unit_limit":
            return _("Its price is above your limit for a single premium service."), *premium
        case "premium_limit" | "payment_limit":
            return _("It would pass your monthly premium limit."), *premium
        case "roaming_data_blocked" if controls.data_off:
            return _("You have switched data abroad off."), *roaming
        case "roaming_data_blocked":
            return _("Your spending cap or a used-up pack blocks more data abroad."), *roaming
    return _("The price list ends such calls after that time."), "", ""
