"""Asking the gateway about payments whose notification has not come."""

from datetime import datetime, timedelta

from django.utils.translation import gettext as _

from accounts.payments.gateways import check_gateway, current_gateway, payu_shop
from accounts.payments.models import Gateway, Payment, Source, State
from accounts.payments.payu import client
from accounts.payments.records import changing, note
from accounts.payments.refunds import apply_refund
from accounts.payments.settling import apply_order
from accounts.payments.starting import FIRST_CHECK, TIME_TO_PAY
from accounts.subscribers.refusals import Refused

_AT_ONCE = 200
_LONGEST_PAUSE = timedelta(hours=12)
_LONGEST_TRANSFER = timedelta(days=10)
_LAST_CHECK = timedelta(days=30)


def check_due_payments(*, now: datetime) -> int:
    """The scheduled job. One bad payment holds up no other; a gateway that is down ends the run."""
    due = Payment.objects.filter(check_at__lte=now).order_by("check_at")
    if current_gateway() != Gateway.PAYU:
        due = due.filter(order_id="")
    faults: list[Exception] = []
    checked = 0
    for payment in due[:_AT_ONCE]:
        if not due.filter(pk=payment.pk).update(check_at=now + _pause(payment, now)):
            continue
        try:
            _check(payment, now)
            checked += 1
        except Exception as fault:
            faults.append(fault)
            if isinstance(fault, client.GatewayDown):
                break
    if faults:
        raise ExceptionGroup(f"{len(faults)} payments failed, the last with {faults[-1]!r}", faults)
    return checked


def check_payment(*, payment: Payment, now: datetime) -> Payment:
    """For staff, who need not wait for the job."""
    check_gateway(payment)
    try:
        _check(payment, now)
    except client.GatewayError as error:
        message = _("The gateway gave no answer (%(cause)s).")
        raise Refused("gateway", message % {"cause": error}) from None
    return Payment.objects.get(pk=payment.pk)


def _pause(payment: Payment, now: datetime) -> timedelta:
    return min(max((now - payment.started_at) / 2, FIRST_CHECK), _LONGEST_PAUSE)


def _check(payment: Payment, now: datetime) -> None:
    try:
        if payment.state == State.REFUNDING:
            refund = client.fetch_refund(payu_shop(), payment.order_id, payment.refund_id)
            apply_refund(payment=payment, refund=refund, source=Source.QUERY, now=now)
        else:
            _give_up_if_old(payment, _ask(payment, now) if payment.order_id else "NEW", now)
    except client.GatewayError as error:
        note(payment, Source.QUERY, error, now=now)
        if not isinstance(error, client.GatewayDown):
            _give_up_if_old(payment, "unknown", now)
        raise


def _ask(payment: Payment, now: datetime) -> str:
    shop = payu_shop()
    order = client.fetch_order(shop, payment.order_id)
    if order.status == "WAITING_FOR_CONFIRMATION":
        client.capture_order(shop, payment.order_id)
        order = client.fetch_order(shop, payment.order_id)
    apply_order(payment=payment, order=order, source=Source.QUERY, now=now)
    return order.status


def _give_up_if_old(payment: Payment, status: str, now: datetime) -> None:
    age = now - payment.started_at
    if status == "COMPLETED" or age < (TIME_TO_PAY if status == "NEW" else _LONGEST_TRANSFER):
        return
    with changing(payment) as payment:
        if payment.state == State.WAITING:
            payment.state = State.ABANDONED
        if not payment.is_paid and (age >= _LAST_CHECK or not payment.order_id):
            payment.check_at = None
