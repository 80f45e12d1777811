from datetime import timedelta

import pytest
from django.utils import timezone

from accounts.payments.checking import check_due_payments
from accounts.payments.models import Payment
from accounts.payments.refunds import refund_payment
from accounts.subscribers.refusals import Refused
from portal.backoffice.frame import list_url
from tests.payments.helpers import credits, fresh_line, ordered, state_of

pytestmark = pytest.mark.django_db


@pytest.fixture
def due(payu):
    payment = ordered("699999999")
    payu.notify(payment, "COMPLETED")
    return payment


def refund(payment):
    return refund_payment(payment=payment, by="ola", now=timezone.now())


def test_a_clerk_sees_a_flagged_payment_on_the_front_page_and_returns_it(payu, due, clerk):
    assert due.reference in clerk.get("/staff/").text
    assert "The number is not in our network." in clerk.see(due)
    assert "Being returned" in clerk.act("payment.refund", due).text
    assert due.reference not in clerk.get("/staff/").text
    assert payu.refunds[due.order_id]["amount"] == "2500"
    payu.notify_refund(due, "FINALIZED")
    payu.notify(due, "COMPLETED")
    assert state_of(due) == "refunded"


def test_a_refund_whose_answer_was_lost_is_not_made_twice(payu, due):
    payu.trouble = "forgetful"
    with pytest.raises(Refused):
        refund(due)
    assert state_of(due) == "refund_due"
    payu.trouble, first = None, payu.refunds[due.order_id]["refundId"]
    assert refund(due).refund_id == first
    with pytest.raises(Refused):
        refund(due)


def test_a_cancelled_refund_is_flagged_again_and_the_job_sees_the_next_one_through(payu, due):
    first = refund(due).refund_id
    payu.notify_refund(due, "CANCELED")
    assert state_of(due) == "refund_due"
    assert refund(due).refund_id != first
    payu.notify_refund(due, "CANCELED", refundId=first)
    assert state_of(due) == "refunding"
    payu.refunds[due.order_id]["status"] = "FINALIZED"
    check_due_payments(now=timezone.now() + timedelta(hours=1))
    assert (state_of(due), due.check_at) == ("refunded", None)


def test_only_a_whole_refund_in_the_gateways_own_panel_settles_the_payment(payu, due):
    payu.refunds[due.order_id] = {"refundId": "7", "currencyCode": "PLN"}
    payu.notify_refund(due, "FINALIZED", amount="1000")
    assert state_of(due) == "refund_due"
    payu.notify_refund(due, "FINALIZED", amount="2500")
    assert state_of(due) == "refunded"


def test_a_clerk_records_a_refund_made_another_way_and_an_auditor_cannot(payu, due, clerk, auditor):
    assert auditor.act("payment.record_refund", due, how="Cash").status_code == 403
    clerk.act("payment.record_refund", due, how="<b>Transfer</b>")
    assert "&lt;b&gt;Transfer" in auditor.see(due)
    assert (state_of(due), payu.refunds) == ("refunded", {})


def test_a_clerk_finds_a_payment_and_asks_the_gateway_about_it(payu, clerk):
    line = fresh_line()
    other, payment = ordered("699999999"), ordered(line)
    for term in (payment.reference, payment.order_id, f"+48 {line}"):
        found = clerk.get(list_url(Payment, q=term)).text
        assert (payment.reference in found, other.reference in found) == (True, False)
    payu.trouble = "down"
    assert "HTTP 503" in clerk.act("payment.check", payment).text
    payu.trouble = None
    payu.set_status(payment, "COMPLETED")
    clerk.act("payment.check", payment)
    assert credits(line) == [25]
    assert payment.reference in clerk.see(line)
    assert "Credited" in clerk.see(payment)
    with pytest.raises(Refused):
        refund(payment)
