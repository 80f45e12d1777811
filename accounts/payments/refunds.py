"""Returning money that no account could take. It never reached the ledger."""

import logging
from datetime import datetime, timedelta

from django.utils.translation import gettext as _

from accounts.payments.gateways import check_gateway, payu_shop
from accounts.payments.models import Gateway, Payment, Problem, Source, State
from accounts.payments.payu.client import GatewayError, refund_order
from accounts.payments.payu.messages import Refund, grosze
from accounts.payments.records import changing, note
from accounts.subscribers.refusals import Refused

_FIRST_CHECK = timedelta(minutes=10)

logger = logging.getLogger(__name__)


def refund_payment(*, payment: Payment, by: str, now: datetime) -> Payment:
    """Have the gateway send all of it back the way that it came."""
    check_gateway(payment)
    with changing(payment) as payment:
        _check_due(payment)
        note(payment, Source.STAFF, f"Refund ordered by {by}", now=now)
        if payment.gateway == Gateway.TEST:
            payment.state = State.REFUNDED
        else:
            refund = _order_refund(payment)
            payment.state, payment.check_at = State.REFUNDING, now + _FIRST_CHECK
            payment.refund_id = refund.refund_id
            _follow(payment, refund, Source.QUERY, now)
    return payment


def record_refund(*, payment: Payment, how: str, by: str, now: datetime) -> Payment:
    """The money went back some other way."""
    with changing(payment) as payment:
        _check_due(payment)
        note(payment, Source.STAFF, f"Refund recorded by {by}: {how}", now=now)
        payment.state = State.REFUNDED
    return payment


def apply_refund(*, payment: Payment, refund: Refund, source: Source, now: datetime) -> None:
    with changing(payment) as payment:
        _follow(payment, refund, source, now)


def _follow(payment: Payment, refund: Refund, source: Source, now: datetime) -> None:
    note(payment, source, refund, now=now)
    is_ours = payment.state == State.REFUNDING and refund.refund_id == payment.refund_id
    if refund.status == "CANCELED" and is_ours:
        payment.state, payment.check_at, payment.refund_id = State.REFUND_DUE, None, ""
        payment.failed_refunds += 1
    elif refund.status == "FINALIZED" and (is_ours or _covers(refund, payment)):
        payment.state, payment.check_at = State.REFUNDED, None
    elif refund.status == "FINALIZED" and payment.state == State.CREDITED:
        logger.warning("Payment %s was refunded at the gateway, and is still credited.", payment)


def _covers(refund: Refund, payment: Payment) -> bool:
    """Whether a refund that somebody ordered in the gateway's own panel settles the matter."""
    return (
        payment.state == State.REFUND_DUE
        and payment.problem != Problem.MISMATCH
        and refund.amount == grosze(payment.amount)
    )


def _check_due(payment: Payment) -> None:
    if payment.state != State.REFUND_DUE:
        raise Refused("not_due", _("This payment is not waiting to be returned."))


def _order_refund(payment: Payment) -> Refund:
    key = f"{payment.token.hex}-{payment.failed_refunds}"
    try:
        return refund_order(payu_shop(), payment.order_id, key=key, title=payment.reference)
    except GatewayError as error:
        message = _("The gateway did not confirm the refund (%(cause)s). It is safe to try again.")
        raise Refused("gateway", message % {"cause": error}) from None
