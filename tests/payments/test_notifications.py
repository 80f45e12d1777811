from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from functools import partial
from itertools import permutations
from threading import Barrier

import pytest
from django.db import connection
from django.utils import timezone

from accounts.notices.models import Notice
from accounts.payments.checking import check_due_payments
from accounts.payments.models import Payment, Purpose
from accounts.payments.starting import place_order
from tests.payments.helpers import (
    VISIT,
    credits,
    expired_line,
    fresh_line,
    ordered,
    started,
    state_of,
)
from tests.plugins.payu import deliver, signature_of

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("algorithm", ["MD5", "SHA-256"])
def test_a_signed_notification_credits_once_however_often_it_comes(payu, algorithm):
    line = fresh_line()
    payment = ordered(line)
    body = payu.news_of(payment.order_id, status="COMPLETED")
    replies = [deliver(body, signature_of(body, algorithm=algorithm)) for _ in range(3)]
    assert [reply.status_code for reply in replies] == [200] * 3
    assert (state_of(payment), credits(line)) == ("credited", [25])
    assert payment.events.filter(source="notification").get().text == "COMPLETED 25.00 PLN"


def test_statuses_in_any_order_end_in_one_credit(payu):
    line = fresh_line()
    for statuses in permutations(["PENDING", "CANCELED", "COMPLETED"]):
        payment = ordered(line)
        for status in statuses:
            payu.notify(payment, status)
        assert state_of(payment) == "credited"
    assert credits(line) == [25] * 6


def test_no_status_but_completed_credits(payu):
    line = fresh_line()
    payment = ordered(line)
    for status in ("NEW", "PENDING", "WAITING_FOR_CONFIRMATION", "NOVEL", "CANCELED", "PENDING"):
        assert payu.notify(payment, status).status_code == 200
    assert (state_of(payment), credits(line)) == ("cancelled", [])


def test_a_notification_without_the_right_signature_changes_nothing(payu, caplog):
    line = fresh_line()
    payment = ordered(line)
    body = payu.news_of(payment.order_id, status="COMPLETED")
    signatures = [
        *("", "nonsense", "signature=;algorithm=MD5", "signature=żółw;algorithm=MD5"),
        signature_of(body, key="another shop's key"),
        signature_of(body, key=""),
        signature_of(body + b" "),
        signature_of(body).replace("MD5", "none"),
    ]
    assert {deliver(body, each).status_code for each in signatures} == {400}
    assert (state_of(payment), credits(line)) == ("waiting", [])
    assert "The signature is missing or wrong" in caplog.text
    assert "buyer@" not in caplog.text


def test_a_signed_notification_that_makes_no_sense_changes_nothing(payu):
    payment = ordered(fresh_line())
    paid = partial(payu.news_of, payment.order_id, status="COMPLETED")
    bodies = [b"", b"[]", b"{}", b'{"order": {"status": "\xff"}}', paid(totalAmount="25.01")]
    bodies += [paid(totalAmount=None), paid(orderId=""), paid(merchantPosId="999")]
    assert {deliver(body).status_code for body in bodies} == {400}
    assert state_of(payment) == "waiting"


@pytest.mark.parametrize("change", [{"totalAmount": "2499"}, {"currencyCode": "EUR"}])
def test_money_that_differs_from_the_order_is_flagged_and_not_credited(payu, change):
    line = fresh_line()
    payment = ordered(line)
    payu.notify(payment, "COMPLETED", **change)
    assert (state_of(payment), payment.problem, credits(line)) == ("refund_due", "mismatch", [])


def test_money_that_no_account_can_take_is_flagged_with_the_cause(payu):
    numbers = {
        "expired": expired_line().number,
        "not_prepaid": fresh_line(tariff="t").number,
        "unknown_number": "699999999",
    }
    for problem, number in numbers.items():
        payment = ordered(number)
        for _ in range(2):
            assert payu.notify(payment, "COMPLETED").status_code == 200
        assert (state_of(payment), payment.problem) == ("refund_due", problem)
        assert payment.entry_id is None


def test_money_for_invoices_is_recorded_once_and_only_on_a_postpaid_line(payu):
    postpaid, prepaid = fresh_line(tariff="t"), fresh_line()
    right, wrong = (ordered(line, "123.45", Purpose.INVOICE) for line in (postpaid, prepaid))
    for payment in (right, wrong, right):
        payu.notify(payment, "COMPLETED")
    assert payu.orders[right.order_id]["totalAmount"] == "12345"
    assert str(postpaid.entries.get(kind="payment").gross.normalize()) == "123.45"
    assert (state_of(right), state_of(wrong)) == ("credited", "refund_due")
    assert wrong.problem == "not_postpaid"


def test_money_for_an_account_that_expired_meanwhile_is_flagged(payu, time_machine):
    line = fresh_line()
    payment = ordered(line)
    time_machine.move_to(timezone.now() + timedelta(days=900))
    payu.notify(payment, "COMPLETED")
    assert (state_of(payment), payment.problem, credits(line)) == ("refund_due", "expired", [])


def test_money_for_an_order_that_we_do_not_know_is_flagged_once(payu):
    known = ordered(fresh_line())
    for status in ("PENDING", "COMPLETED", "COMPLETED"):
        payu.notify(known, status, orderId="LOST", totalAmount="1234")
    stray = Payment.objects.exclude(pk=known.pk).get()
    assert (stray.state, stray.problem) == ("refund_due", "unknown_order")
    assert (str(stray.amount), state_of(known)) == ("12.34", "waiting")


def test_a_failure_while_crediting_leaves_the_payment_for_the_next_notification(payu, monkeypatch):
    line = fresh_line()
    payment = ordered(line)
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):  # noqa: PT012
        patch.setattr(Payment, "save", lambda payment: 1 / 0)
        payu.notify(payment, "COMPLETED")
    assert (state_of(payment), credits(line)) == ("waiting", [])
    payu.notify(payment, "COMPLETED")
    assert credits(line) == [25]


def at_once(*works):
    barrier = Barrier(len(works), timeout=30)

    def run(work):
        connection.ensure_connection()
        barrier.wait()
        try:
            return work()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(works)) as pool:
        return list(pool.map(run, works))


@pytest.mark.django_db(transaction=True)
def test_racing_requests_make_one_order_and_one_credit(payu):
    line = fresh_line()
    for _ in range(3):
        payment = started(line)
        place = partial(place_order, payment=payment, visit=VISIT, now=payment.started_at)
        payment, twin = at_once(place, place)
        assert payment.order_id == twin.order_id
        paid = partial(payu.notify, payment, "COMPLETED")
        stale = partial(deliver, payu.news_of(payment.order_id, status="CANCELED"))
        payu.set_status(payment, "COMPLETED")
        job = partial(check_due_payments, now=timezone.now() + timedelta(minutes=5))
        *replies, _ = at_once(paid, paid, stale, job)
        assert [reply.status_code for reply in replies] == [200] * 3
        assert state_of(payment) == "credited"
    assert (len(payu.orders), credits(line)) == (3, [25] * 3)
    assert Notice.objects.filter(line=line, kind="topped_up").count() == 3
