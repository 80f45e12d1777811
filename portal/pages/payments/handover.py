"""Where the check step of a top-up or an invoice hands over. Each may raise `Refused`."""

from datetime import timedelta
from decimal import Decimal

from django.http import HttpRequest, HttpResponseRedirect
from django.urls import reverse
from django.utils import timezone

from accounts.payments.gateways import current_gateway
from accounts.payments.models import Purpose
from accounts.payments.starting import start_payment
from accounts.subscribers.models import Line
from portal.signin.throttle import Limit, client_address, count_attempt

STARTS = Limit("payments", times=30, per=timedelta(minutes=15))


def can_pay_online() -> bool:
    return current_gateway() is not None


def hand_over_top_up(
    request: HttpRequest, *, number: str, amount: Decimal, key: str, public: bool
) -> HttpResponseRedirect:
    """A public payer's number may be anybody's or nobody's, and the reply must not show which."""
    payee = number if public else Line.objects.get(number=number)
    return _hand_over(request, payee, amount, Purpose.TOP_UP, key)


def hand_over_invoice(
    request: HttpRequest, *, line: Line, amount: Decimal, key: str
) -> HttpResponseRedirect:
    return _hand_over(request, line, amount, Purpose.INVOICE, key)


def _hand_over(
    request: HttpRequest, payee: Line | str, amount: Decimal, purpose: Purpose, key: str
) -> HttpResponseRedirect:
    now = timezone.now()
    payer = payee.number if isinstance(payee, Line) else client_address(request)
    count_attempt(limit=STARTS, by=payer, now=now)
    payment = start_payment(payee=payee, amount=amount, purpose=purpose, key=key, now=now)
    return HttpResponseRedirect(reverse("payment_checkout", args=[payment.token]))
