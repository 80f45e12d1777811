"""Which gateway takes payments. The demo and real money never meet."""

from django.conf import settings
from django.utils.translation import gettext as _

from accounts.payments.models import Gateway, Payment
from accounts.payments.payu.shop import Shop
from accounts.subscribers.refusals import Refused


class NoGateway(Refused):
    def __init__(self) -> None:
        super().__init__("no_gateway", _("Online payment is not available"))


def current_gateway() -> Gateway | None:
    if settings.GROSZ_DEMO:
        return Gateway.TEST
    return Gateway.PAYU if settings.GROSZ_PAYU else None


def payu_shop() -> Shop:
    shop: Shop | None = settings.GROSZ_PAYU
    if shop is None or settings.GROSZ_DEMO:
        raise NoGateway
    return shop


def check_gateway(payment: Payment) -> None:
    if payment.gateway != current_gateway():
        raise NoGateway
