"""The demo's stand-in for a gateway."""

from datetime import datetime

from accounts.payments.crediting import credit
from accounts.payments.gateways import NoGateway, check_gateway
from accounts.payments.models import Gateway, Payment, Source, State
from accounts.payments.records import changing, note
from accounts.payments.starting import is_payable


def finish_test_payment(*, payment: Payment, paid: bool, now: datetime) -> None:
    if payment.gateway != Gateway.TEST:
        raise NoGateway
    check_gateway(payment)
    with changing(payment) as payment:
        if not is_payable(payment, now=now):
            return
        note(payment, Source.TEST_PAGE, "COMPLETED" if paid else "CANCELED", now=now)
        if paid:
            credit(payment, now=now)
        else:
            payment.state, payment.check_at = State.CANCELLED, None
