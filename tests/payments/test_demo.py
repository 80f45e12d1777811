from datetime import timedelta
from decimal import Decimal

import pytest
from django.urls import reverse
from django.utils import timezone

from accounts.payments.checking import check_due_payments
from accounts.payments.gateways import NoGateway
from accounts.payments.pretending import finish_test_payment
from tests.pages.helpers import text_of
from tests.payments.helpers import (
    confirm_top_up,
    credits,
    fresh_line,
    started,
    state_of,
    url,
    visitor,
)

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def demo(settings):
    settings.GROSZ_DEMO = True


def test_the_test_page_says_what_it_is_and_pays_once():
    line = fresh_line()
    client = visitor(line)
    payment = confirm_top_up(client, line.number)
    page = client.get(url("payment_checkout", payment), follow=True)
    assert "This is not a real payment" in text_of(page)
    assert credits(line) == []
    for _ in range(2):
        page = client.post(url("test_payment", payment), {"choice": "pay"}, follow=True)
        assert "Your account has been topped up" in text_of(page)
    assert credits(line) == [25]


def test_a_refused_test_payment_credits_nothing_and_offers_a_new_one():
    line = fresh_line()
    client, payment = visitor(line), started(line)
    page = client.post(url("test_payment", payment), {"choice": "refuse"}, follow=True)
    assert "The payment did not go through" in text_of(page)
    assert reverse("top_up", args=[line.number]) in page.text
    client.post(url("test_payment", payment), {"choice": "pay"})
    assert credits(line) == []


def test_a_test_payment_that_is_left_is_given_up_after_an_hour():
    payment = started(fresh_line())
    check_due_payments(now=payment.started_at + timedelta(minutes=59))
    assert state_of(payment) == "waiting"
    check_due_payments(now=payment.started_at + timedelta(hours=2))
    assert (state_of(payment), payment.check_at) == ("abandoned", None)
    assert "The time to pay has run out" in text_of(visitor().get(url("payment", payment)))


def test_outside_the_demo_a_test_payment_has_no_page_and_cannot_be_credited(settings):
    line = fresh_line()
    client, payment = visitor(line), started(line)
    settings.GROSZ_DEMO = False
    assert client.get(url("test_payment", payment)).status_code == 404
    assert client.post(url("test_payment", payment), {"choice": "pay"}).status_code == 404
    assert client.get(url("payment_checkout", payment)).url == url("payment", payment)
    with pytest.raises(NoGateway):
        finish_test_payment(payment=payment, paid=True, now=timezone.now())
    assert credits(line) == []


def test_invoices_are_paid_through_the_same_page():
    line = fresh_line(tariff="t", balance="-50")
    client, form_url = visitor(line), reverse("pay_invoices", args=[line.number])

    def finish(choice):
        form = {"amount": "12,34", "confirm": "1", "once": choice * 8}
        test_page, _status = client.post(form_url, form, follow=True).redirect_chain[-1]
        return client.post(test_page, {"choice": choice}, follow=True)

    assert form_url in finish("refuse").text
    assert "counts towards your invoices" in text_of(finish("pay"))
    assert credits(line) == [Decimal("12.34")]
