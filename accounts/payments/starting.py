"""Starting a payment. It is stored first, so the gateway never knows of one that we do not."""

import logging
import secrets
from datetime import datetime, timedelta
from decimal import Decimal

from django.utils.translation import gettext as _

from accounts.payments.gateways import NoGateway, check_gateway, current_gateway, payu_shop
from accounts.payments.models import Payment, Purpose, Source, State
from accounts.payments.payu.client import GatewayError, Visit, create_order
from accounts.payments.records import changing, note
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from rating.money import shown
from rating.numbers import spaced

TIME_TO_PAY = timedelta(hours=1)
FIRST_CHECK = timedelta(minutes=1)
_LARGEST = Decimal("999999.99")

logger = logging.getLogger(__name__)


def start_payment(
    *, payee: Line | str, amount: Decimal, purpose: Purpose, key: str, now: datetime
) -> Payment:
    """Once for each key. A bare number is a stranger's top-up: it is not looked up until paid."""
    if (gateway := current_gateway()) is None:
        raise NoGateway
    if not (amount.is_finite() and 0 < amount <= _LARGEST and amount == shown(amount)):
        raise Refused("bad_amount", _("You can pay from 0.01 to 999,999.99 zł, in whole grosze."))
    line, number = (None, payee) if isinstance(payee, str) else (payee, payee.number)
    order = {"purpose": purpose, "amount": amount, "is_public": line is None}
    rest = {"line": line, "gateway": gateway, "started_at": now, "check_at": now + FIRST_CHECK}
    payment, _is_new = Payment.objects.get_or_create(number=number, key=key, defaults=order | rest)
    if any(getattr(payment, name) != value for name, value in order.items()):
        raise Refused("key_reused", _("This form has started another payment. Open it afresh."))
    return payment


def is_payable(payment: Payment, *, now: datetime) -> bool:
    return (
        payment.state == State.WAITING
        and now < payment.started_at + TIME_TO_PAY
        and payment.gateway == current_gateway()
    )


def place_order(*, payment: Payment, visit: Visit, now: datetime) -> Payment:
    """Give the payment its one PayU order. If PayU fails, `checkout_url` stays empty."""
    check_gateway(payment)
    with changing(payment) as payment:
        if not payment.order_id and is_payable(payment, now=now):
            try:
                _place(payment, visit, now)
            except GatewayError as error:
                logger.warning("Payment %s got no order: %s", payment, error)
                note(payment, Source.ORDER, error, now=now)
    return payment


def _place(payment: Payment, visit: Visit, now: datetime) -> None:
    # A new key for each try: an order whose answer was lost has a link that nobody has seen.
    checkout = create_order(
        payu_shop(),
        key=f"{payment.reference}-{secrets.token_hex(4)}",
        title=_title(payment),
        amount=payment.amount,
        valid_for=max(payment.started_at + TIME_TO_PAY - now, FIRST_CHECK),
        visit=visit,
    )
    payment.order_id, payment.checkout_url = checkout.order_id, checkout.redirect_uri
    payment.check_at = now + FIRST_CHECK
    note(payment, Source.ORDER, f"NEW {checkout.order_id}", now=now)


def _title(payment: Payment) -> str:
    is_top_up = payment.purpose == Purpose.TOP_UP
    words = _("Top-up of %(number)s") if is_top_up else _("Invoices of %(number)s")
    return f"{words % {'number': spaced(payment.number)}}, {payment.reference}"
