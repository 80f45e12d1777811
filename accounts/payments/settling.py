"""Acting on the gateway's word, which may come twice, late or out of order."""

import logging
from datetime import datetime

import msgspec

from accounts.payments.crediting import credit, flag_for_refund
from accounts.payments.gateways import payu_shop
from accounts.payments.models import Gateway, Payment, Problem, Purpose, Source, State
from accounts.payments.payu.messages import Notification, Order
from accounts.payments.payu.signature import is_signed
from accounts.payments.records import changing, note
from accounts.payments.refunds import apply_refund

logger = logging.getLogger(__name__)


class BadNotification(Exception):
    """It changed nothing. The message is safe to log and to send back."""


def receive_notification(*, body: bytes, signature: str, now: datetime) -> None:
    shop = payu_shop()
    if not is_signed(body, header=signature, second_key=shop.second_key):
        raise BadNotification("The signature is missing or wrong.")
    try:
        news = msgspec.json.decode(body, type=Notification, strict=False)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise BadNotification(f"The notification is unreadable: {error}") from None
    if order := news.order:
        if order.merchant_pos_id != shop.pos_id:
            raise BadNotification("The order belongs to another shop.")
        if payment := _payment_of(order.order_id) or _adopt(order, now):
            apply_order(payment=payment, order=order, source=Source.NOTIFICATION, now=now)
    elif news.refund and news.order_id:
        if payment := _payment_of(news.order_id):
            apply_refund(payment=payment, refund=news.refund, source=Source.NOTIFICATION, now=now)
    else:
        raise BadNotification("The notification is about neither an order nor a refund.")


def apply_order(*, payment: Payment, order: Order, source: Source, now: datetime) -> None:
    with changing(payment) as payment:
        note(payment, source, order, now=now)
        if payment.is_paid:
            return
        match order.status:
            case "COMPLETED" if payment.purpose == Purpose.UNKNOWN:
                flag_for_refund(payment, Problem.UNKNOWN_ORDER, now=now)
            case "COMPLETED" if not order.is_for(payment.amount):
                flag_for_refund(payment, Problem.MISMATCH, now=now)
            case "COMPLETED":
                credit(payment, now=now)
            case "CANCELED":
                payment.state, payment.check_at = State.CANCELLED, None
            case "WAITING_FOR_CONFIRMATION":
                payment.check_at = now


def _payment_of(order_id: str) -> Payment | None:
    return Payment.objects.exclude(order_id="").filter(order_id=order_id).first()


def _adopt(order: Order, now: datetime) -> Payment | None:
    """Money for an order that we do not know, as after restoring a backup, is still owed back."""
    if order.status != "COMPLETED":
        return None
    logger.warning("PayU's order %s was paid, and we have no record of it.", order.order_id)
    found = {
        "purpose": Purpose.UNKNOWN,
        "is_public": True,
        "amount": order.amount,
        "gateway": Gateway.PAYU,
        "order_id": order.order_id,
        "started_at": now,
        "check_at": now,
    }
    return Payment.objects.get_or_create(number="", key=order.order_id, defaults=found)[0]
