from datetime import date, timedelta
from unittest.mock import patch

import pytest

from accounts.payments.checking import check_due_payments
from accounts.subscribers.locks import LineBusy
from portal.tasks.schedule import run_job
from tests.payments.helpers import credits, fresh_line, ordered, state_of

pytestmark = pytest.mark.django_db


def check_after(payment, **time):
    return check_due_payments(now=payment.started_at + timedelta(**time))


def test_the_job_credits_a_payment_whose_notification_never_came(payu, time_machine):
    line = fresh_line()
    payment = ordered(line)
    payu.set_status(payment, "COMPLETED")
    assert run_job("payments") == 0
    time_machine.move_to(payment.started_at + timedelta(minutes=2))
    assert [run_job("payments"), run_job("payments")] == [1, 0]
    payu.notify(payment, "COMPLETED")
    assert (state_of(payment), credits(line)) == ("credited", [25])


def test_money_for_a_busy_line_is_credited_later_and_not_sent_back(payu):
    line = fresh_line()
    payment = ordered(line)
    payu.set_status(payment, "COMPLETED")
    with patch("accounts.agenda.catching_up.lock_line", side_effect=LineBusy):
        assert payu.notify(payment, "COMPLETED").status_code == 200
        assert check_after(payment, days=31) == 1
    assert (state_of(payment), credits(line)) == ("waiting", [])
    assert check_after(payment, days=31) == 1
    assert (state_of(payment), credits(line)) == ("credited", [25])


def test_the_job_asks_less_and_less_often_and_stops_after_a_month(payu):
    payment = ordered(fresh_line())
    ages = []
    while payment.check_at:
        ages.append(payment.check_at - payment.started_at)
        check_due_payments(now=payment.check_at)
        payment.refresh_from_db()
    assert sum(age < timedelta(hours=1) for age in ages) == 10
    assert (ages[-1].days, payment.state, payment.events.count()) == (30, "abandoned", 2)


@pytest.mark.parametrize("heard_by", ["job", "notification"])
def test_an_abandoned_payment_that_is_paid_after_all_is_credited(payu, heard_by):
    line = fresh_line()
    payment = ordered(line)
    check_after(payment, hours=2)
    assert state_of(payment) == "abandoned"
    if heard_by == "job":
        payu.set_status(payment, "COMPLETED")
        check_after(payment, days=3)
    else:
        payu.notify(payment, "COMPLETED")
    assert credits(line) == [25]


def test_a_transfer_under_way_is_waited_for(payu):
    payment = ordered(fresh_line())
    payu.set_status(payment, "PENDING")
    check_after(payment, days=4)
    assert state_of(payment) == "waiting"
    payu.set_status(payment, "CANCELED")
    check_after(payment, days=5)
    assert (state_of(payment), payment.check_at) == ("cancelled", None)


def test_a_payment_that_waits_for_the_shop_is_captured_even_after_a_cancellation(payu):
    line = fresh_line()
    payment = ordered(line)
    payu.notify(payment, "CANCELED")
    payu.notify(payment, "WAITING_FOR_CONFIRMATION")
    check_after(payment, minutes=1)
    assert (payu.orders[payment.order_id]["status"], credits(line)) == ("COMPLETED", [25])


def test_a_gateway_that_is_down_fails_the_job_and_nothing_is_given_up(payu):
    line = fresh_line(valid_until=date(2100, 1, 1))
    first, second = ordered(line), ordered(line)
    payu.set_status(first, "COMPLETED")
    payu.trouble, payu.calls = "down", []
    with pytest.raises(ExceptionGroup, match="HTTP 503"):
        check_after(first, days=40)
    assert (len(payu.calls), state_of(first), state_of(second)) == (1, "waiting", "waiting")
    payu.trouble = None
    check_after(first, days=41)
    assert credits(line) == [25]


def test_a_bad_answer_about_one_payment_holds_up_no_other_and_not_for_ever(payu):
    line = fresh_line()
    lost, foreign, paid = (ordered(line) for _ in range(3))
    del payu.orders[lost.order_id]
    payu.orders[foreign.order_id] |= {"status": "COMPLETED", "merchantPosId": "999"}
    payu.set_status(paid, "COMPLETED")
    for days in (1, 31):
        with pytest.raises(ExceptionGroup, match="2 payments failed"):
            check_after(lost, days=days)
    assert (credits(line), check_after(lost, days=60)) == ([25], 0)
    assert "DATA_NOT_FOUND" in lost.events.latest("pk").text


def test_a_token_is_used_again_until_the_gateway_forgets_it(payu):
    line = fresh_line()
    ordered(line)
    payu.tokens.clear()
    assert all(ordered(line).checkout_url for _ in range(3))
    assert len(payu.tokens) == 1


def test_the_demo_neither_asks_nor_hears_a_real_gateway(payu, settings):
    line = fresh_line()
    real = ordered(line)
    settings.GROSZ_DEMO, payu.calls = True, []
    assert payu.notify(real, "COMPLETED").status_code == 404
    assert check_after(real, hours=2) == 0
    assert (payu.calls, state_of(real), credits(line)) == ([], "waiting", [])
