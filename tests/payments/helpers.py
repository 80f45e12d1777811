from datetime import timedelta
from decimal import Decimal
from uuid import uuid4

from django.conf import settings
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from accounts.payments.models import Payment, Purpose
from accounts.payments.payu.client import Visit
from accounts.payments.starting import place_order, start_payment
from tests.factories import make_line
from tests.pages.helpers import client_for

VISIT = Visit(
    address="127.0.0.1",
    language="pl",
    return_url="http://127.0.0.1/back/",
    notify_url="http://127.0.0.1/news/",
)


def fresh_line(**opening):
    return make_line(opened_at=timezone.now() - timedelta(hours=1), language="en", **opening)


def expired_line():
    return make_line(opened_at=timezone.now() - timedelta(days=900), language="en")


def started(payee, amount="25", purpose=Purpose.TOP_UP, now=None):
    now = now or timezone.now()
    return start_payment(
        payee=payee, amount=Decimal(amount), purpose=purpose, key=uuid4().hex, now=now
    )


def ordered(payee, amount="25", purpose=Purpose.TOP_UP, now=None):
    payment = started(payee, amount, purpose, now)
    return place_order(payment=payment, visit=VISIT, now=payment.started_at)


def state_of(payment):
    payment.refresh_from_db()
    return payment.state


def credits(line):
    return [entry.gross for entry in line.entries.filter(gross__gt=0)]


def visitor(line=None):
    client = client_for(line) if line else Client()
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    return client


def confirm_top_up(client, number, *, public=False, once=None):
    """Send a top-up's check step, and give the payment that it leads to."""
    url = reverse("public_top_up") if public else reverse("top_up", args=[number])
    form = {"number": number, "amount": "25", "confirm": "1", "once": once or uuid4().hex}
    reply = client.post(url, form)
    assert reply.status_code == 302, reply.text
    return Payment.objects.get(token=reply.url.split("/")[2])


def url(name, payment):
    return reverse(name, args=[payment.token])
