"""Where the check step of a top-up hands over to a payment gateway."""

from decimal import Decimal

from django.http import HttpRequest, HttpResponseRedirect
from django.utils.translation import gettext as _

from accounts.subscribers.refusals import Refused


def can_pay_online() -> bool:
    return False


def hand_over_top_up(
    request: HttpRequest, *, number: str, amount: Decimal, key: str, public: bool
) -> HttpResponseRedirect:
    """A public payer's number may be anybody's or nobody's, and the reply must not show which."""
    raise Refused("no_gateway", _("Online payment is not available"))
