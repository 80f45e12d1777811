import logging
import re
import runpy
from dataclasses import replace
from decimal import Decimal

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.urls import reverse
from django.utils import timezone

from accounts.payments.gateways import NoGateway
from accounts.payments.models import Payment, Purpose
from accounts.payments.starting import start_payment
from accounts.subscribers.refusals import Refused
from portal.pages.payments import handover
from portal.settings import pages
from tests.pages.helpers import text_of
from tests.payments.helpers import (
    confirm_top_up,
    credits,
    expired_line,
    fresh_line,
    ordered,
    started,
    state_of,
    url,
    visitor,
)
from tests.plugins.payu import CLIENT_SECRET, SECOND_KEY

pytestmark = pytest.mark.django_db
HTMX = {"HX-Request": "true"}


def test_a_top_up_leads_to_one_order_however_often_it_is_sent(payu):
    line = fresh_line()
    client = visitor(line)
    payment, twin = (confirm_top_up(client, line.number, once="a" * 20) for _ in range(2))
    links = {client.get(url("payment_checkout", each)).url for each in (payment, twin)}
    [(order_id, order)] = payu.orders.items()
    assert links == {f"{payu.origin}/pay/?orderId={order_id}&lang=en"}
    assert (order["totalAmount"], order["currencyCode"]) == ("2500", "PLN")
    assert order["continueUrl"].endswith(url("payment", payment))
    assert order["notifyUrl"].endswith(reverse("payu_notification"))


def test_the_return_page_never_credits_and_never_asks_the_gateway(payu):
    line = fresh_line()
    client, payment = visitor(line), ordered(line)
    payu.set_status(payment, "COMPLETED")
    payu.calls.clear()
    assert "Waiting for your payment" in text_of(client.get(url("payment", payment)))
    hinted = client.get(url("payment", payment), {"error": "501", "poll": "²"})
    assert "seems not to have gone through" in text_of(hinted)
    assert (payu.calls, state_of(payment), credits(line)) == ([], "waiting", [])
    payu.notify(payment, "COMPLETED")
    assert client.get(url("payment", payment), headers=HTMX)["HX-Redirect"]
    assert "Balance after the top-up" in text_of(client.get(url("payment", payment), follow=True))


def test_the_return_page_polls_more_and_more_slowly_and_then_stops(payu):
    client, pauses = visitor(), []
    page = client.get(url("payment", ordered("699999999")))
    while poll := re.search(r'hx-get="(/pay/[^"]+)" hx-trigger="load delay:(\d+)s', page.text):
        pauses.append(int(poll[2]))
        page = client.get(poll[1], headers=HTMX)
    assert pauses == sorted(pauses)
    assert (len(pauses), sum(pauses)) == (14, 301)


def test_a_public_payer_sees_the_same_whatever_the_number_is(payu):
    def pages_seen(number):
        client = visitor()
        payment = confirm_top_up(client, number, public=True)
        assert client.get(url("payment_checkout", payment)).status_code == 302
        before = text_of(client.get(url("payment", payment)))
        payment.refresh_from_db()
        payu.notify(payment, "COMPLETED")
        return re.sub(r"\d", "0", before + text_of(client.get(url("payment", payment))))

    good = fresh_line()
    numbers = [good.number, expired_line().number, fresh_line(tariff="t").number, "699999999"]
    [seen] = {pages_seen(number) for number in numbers}
    assert "We have received your payment" in seen
    assert credits(good) == [25]


def test_only_the_owner_learns_why_a_payment_goes_back(payu):
    line = expired_line()
    payment = ordered(line)
    payu.notify(payment, "COMPLETED")
    assert "account had expired" in text_of(visitor(line).get(url("payment", payment)))
    for stranger in (visitor(), visitor(fresh_line())):
        assert "expired" not in text_of(stranger.get(url("payment", payment)))


@pytest.mark.parametrize("trouble", ["down", "silent", "garbled", "forgetful", "wrong secret"])
def test_a_gateway_in_trouble_gives_a_message_and_the_payment_can_go_on(
    payu, settings, caplog, trouble
):
    caplog.set_level(logging.DEBUG)
    line, shop = fresh_line(), settings.GROSZ_PAYU
    client, payment = visitor(line), started(line)
    changes = {"silent": {"timeout_seconds": 0.05}, "wrong secret": {"client_secret": "stale"}}
    payu.trouble, settings.GROSZ_PAYU = trouble, replace(shop, **changes.get(trouble, {}))
    page = client.get(url("payment_checkout", payment))
    assert (page.status_code, "You have not been charged" in page.text) == (503, True)
    payu.trouble, settings.GROSZ_PAYU = None, shop
    assert client.get(url("payment_checkout", payment)).url.startswith(payu.origin)
    assert "got no order: PayU" in caplog.text
    said = caplog.text + repr(shop) + str(list(payment.events.values()))
    assert not [secret for secret in (CLIENT_SECRET, SECOND_KEY, *payu.tokens) if secret in said]


def test_with_no_gateway_nothing_starts_and_nothing_is_heard(client):
    with pytest.raises(NoGateway):
        started("699999999")
    assert client.post(reverse("payu_notification")).status_code == 404


@pytest.mark.parametrize("amount", ["0", "-5", "10.001", "NaN", "Infinity", "1000000"])
def test_an_impossible_amount_starts_no_payment(payu, amount):
    with pytest.raises(Refused) as refusal:
        started("699999999", amount)
    assert (refusal.value.reason, Payment.objects.count()) == ("bad_amount", 0)


def test_a_key_cannot_start_a_second_different_payment(payu):
    order = {"payee": "699999999", "purpose": Purpose.TOP_UP, "key": "k", "now": timezone.now()}
    assert start_payment(amount=Decimal(5), **order) == start_payment(amount=Decimal(5), **order)
    with pytest.raises(Refused) as refusal:
        start_payment(amount=Decimal(6), **order)
    assert refusal.value.reason == "key_reused"


def test_one_address_cannot_start_payments_without_end(payu, monkeypatch):
    monkeypatch.setattr(handover, "STARTS", replace(handover.STARTS, times=1))
    confirm_top_up(visitor(), "699999999", public=True)
    form = {"number": "699999998", "amount": "25", "confirm": "1", "once": "b" * 20}
    assert visitor().post(reverse("public_top_up"), form).status_code == 429
    assert Payment.objects.count() == 1


@pytest.fixture
def read_settings(monkeypatch):
    def read(**changes):
        given = {"URL": "https://pay.example/", "POS_ID": "1"}
        for name, value in (given | {"CLIENT_SECRET": "s", "SECOND_KEY": "k"} | changes).items():
            monkeypatch.setenv(f"GROSZ_PAYU_{name}", value)
        return runpy.run_path(pages.__file__.replace("pages.py", "payments.py"))["GROSZ_PAYU"]

    monkeypatch.setattr(pages, "GROSZ_FORM_ORIGINS", [])
    return read


def test_the_gateway_joins_the_origins_that_forms_may_lead_to(read_settings):
    assert read_settings().origin == "https://pay.example"
    assert pages.GROSZ_FORM_ORIGINS == ["https://pay.example"]


@pytest.mark.parametrize(
    "change",
    [
        {"URL": ""},
        {"SECOND_KEY": ""},
        {"URL": "http://pay.example"},
        {"URL": "https://a.example/b"},
    ],
)
def test_a_missing_or_bad_gateway_setting_is_named(read_settings, change):
    with pytest.raises(ImproperlyConfigured, match=f"GROSZ_PAYU_{next(iter(change))}"):
        read_settings(**change)
