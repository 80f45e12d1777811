"""Putting money that has arrived on its account, or setting it aside to be returned."""

from datetime import datetime

from django.db import transaction

from accounts.invoices.paying import ONLINE, record_payment
from accounts.payments.gateways import check_gateway
from accounts.payments.models import Payment, Problem, Purpose, State
from accounts.prepaid.topups import Source, top_up
from accounts.subscribers.locks import LineBusy
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused


def credit(payment: Payment, *, now: datetime) -> None:
    """The payment is locked and was unpaid, and its gateway has vouched for the money.

    If the line is busy, the payment stays as it was until the next scheduled check.
    """
    check_gateway(payment)
    payment.line = payment.line or Line.objects.filter(number=payment.number).first()
    if payment.line is None:
        flag_for_refund(payment, Problem.UNKNOWN_NUMBER, now=now)
        return
    try:
        payment.entry_id = _post(payment, payment.line, now)
    except LineBusy:
        payment.check_at = now
    except Refused as refusal:
        problem = Problem(refusal.reason) if refusal.reason in Problem.values else Problem.REFUSED
        flag_for_refund(payment, problem, now=now)
    else:
        payment.state, payment.paid_at, payment.check_at = State.CREDITED, now, None


def flag_for_refund(payment: Payment, problem: Problem, *, now: datetime) -> None:
    payment.state, payment.problem = State.REFUND_DUE, problem
    payment.paid_at, payment.check_at = now, None


@transaction.atomic
def _post(payment: Payment, line: Line, now: datetime) -> int:
    amount, key = payment.amount, f"online:{payment.token}"
    if payment.purpose == Purpose.INVOICE:
        return record_payment(line=line, amount=amount, key=key, source=ONLINE, now=now).pk
    return top_up(line=line, amount=amount, key=key, source=Source.ONLINE, now=now).entry_id
