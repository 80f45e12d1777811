import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.utils import timezone

from accounts.notices.delivery import deliver_next, retry_delay
from accounts.notices.gateways import GatewayDown, Rejected, TryLater
from accounts.notices.inbox import inbox_of
from accounts.notices.models import Delivery, Notice, Receipt
from accounts.notices.notices import SignInCode
from accounts.notices.oversight import (
    failed_deliveries,
    gateway_warnings,
    measure_backlog,
    retry_deliveries,
)
from accounts.notices.receipts import keep_receipt, settle_receipts
from accounts.notices.wiping import wipe_secrets
from accounts.subscribers.models import Subscriber
from portal.tasks.notices import deliver_due
from tests.notices.samples import NOW, Letter, Price, Words

CODE = SignInCode(code="481516", minutes=5)
SOON = NOW + timedelta(minutes=5)


class Scripted:
    """Takes its steps in turn: a text is a part's id, an exception is raised."""

    def __init__(self, *steps):
        self.steps, self.offered = steps, []

    def send(self, outgoing):
        self.offered.append(outgoing)
        for step in self.steps:
            if isinstance(step, Exception):
                raise step
            yield step


def deliver(*steps, now=NOW, channel="sms", urgent=False):
    gateway = Scripted(*steps)
    while deliver_next(channel=channel, urgent=urgent, gateway=gateway, now=now):
        pass
    return gateway.offered


def states():
    return list(Delivery.objects.order_by("pk").values_list("state", flat=True))


def test_a_notice_is_sent_once_in_the_language_the_subscriber_has_by_then(tell):
    tell(Price(Decimal("0.59")))
    Subscriber.objects.update(language="en")
    assert [(sms.number, sms.text) for sms in deliver("1")] == [("601234567", "en: 0.59")]
    assert deliver("2") == []
    assert Delivery.objects.get().sent_at == NOW


def test_retries_back_off_up_to_a_limit(tell):
    tell(Words("x"))
    attempted = [
        second
        for second in range(0, 80, 5)
        if deliver(TryLater("Busy."), now=NOW + timedelta(seconds=second))
    ]
    assert attempted == [0, 5, 15, 35, 75]
    assert retry_delay(10_000) == timedelta(minutes=15)
    assert measure_backlog() == (1, NOW, 0)


def test_a_retry_goes_on_after_the_parts_that_went_and_in_their_language(tell):
    tell(Price(Decimal(1)))
    deliver("1", TryLater("Busy."))
    Subscriber.objects.update(language="en")
    [rest] = deliver("2", now=SOON)
    assert (rest.parts_sent, rest.text) == (1, "pl: 1")


def test_a_gateway_that_is_down_is_tried_once_and_not_for_each_notice(tell):
    tell(Words("x"))
    tell(Words("y"))
    assert len(deliver(GatewayDown("Down."))) == 1


def test_a_permanent_failure_keeps_its_cause_and_can_be_retried(tell):
    tell(Words("x"))
    deliver("1", Rejected("No such number."))
    assert failed_deliveries().get().error == "No such number."
    assert deliver("1", now=SOON) == []
    assert retry_deliveries(deliveries=failed_deliveries(), now=SOON) == 1
    assert [sms.parts_sent for sms in deliver("2", now=SOON)] == [0]
    assert retry_deliveries(deliveries=Delivery.objects.all(), now=SOON) == 0


def test_a_notice_for_an_earlier_subscriber_is_not_retried(line, tell):
    tell(Words("x"))
    deliver(Rejected("No such number."))
    line.transferred_at = SOON
    line.save()
    assert retry_deliveries(deliveries=failed_deliveries(), now=SOON) == 0


def test_a_broken_notice_does_not_block_the_next(tell):
    Notice.objects.filter(pk=tell(Words("x")).pk).update(parameters={})
    tell(Words("y"))
    assert [sms.text for sms in deliver("1")] == ["y"]
    assert "missing required field `words`" in failed_deliveries().get().error


def test_expired_and_stale_notices_are_not_sent_but_stay_in_the_inbox(line, tell):
    tell(Words("x"), expires_at=SOON)
    tell(Words("y"))
    assert deliver("1", now=NOW + timedelta(days=3)) == []
    assert states() == ["expired", "failed"]
    assert inbox_of(line=line).count() == 2


def test_with_no_gateway_staff_are_told_and_a_later_one_gets_no_flood(line, tell, settings):
    settings.EMAIL_HOST = ""
    tell(Letter())
    assert deliver_due(urgent=False) == 2
    assert deliver("1") == []
    assert states() == ["no_gateway", "no_gateway"]
    assert inbox_of(line=line).count() == 1
    assert "GROSZ_SMPP_URL" in gateway_warnings()[0]


def test_a_long_backlog_gives_way_and_asks_for_another_turn(tell, monkeypatch):
    turns = []
    monkeypatch.setattr("portal.tasks.notices.TURN_SECONDS", 0)
    monkeypatch.setattr("portal.tasks.notices.open_gateway", lambda: Scripted("1"))
    monkeypatch.setattr("portal.tasks.notices.queue_delivery", lambda _, **turn: turns.append(turn))
    for words in "xy":
        tell(Words(words), timezone.now())
    assert deliver_due(urgent=False) == 1
    assert (states(), turns) == (["sent", "waiting"], [{"expires": 10}])


def test_a_subscriber_with_no_address_gets_no_mail(tell):
    Subscriber.objects.update(email="")
    tell(Letter())
    assert deliver(channel="email") == []
    assert Delivery.objects.get(channel="email").state == "no_address"


def test_a_code_has_its_own_queue_and_is_wiped_once_sent(tell):
    tell(Words("bulk"))
    tell(CODE, expires_at=SOON)
    [sms] = deliver("1", urgent=True)
    assert "481516" in sms.text
    assert Notice.objects.get(secret=True).parameters is None


@pytest.mark.parametrize("demo", [False, True])
def test_a_code_that_is_still_needed_is_wiped_when_it_expires(tell, settings, demo):
    settings.GROSZ_DEMO = demo
    tell(CODE, expires_at=SOON)
    deliver("1" if demo else TryLater("Busy."), urgent=True)
    assert wipe_secrets(now=NOW) == 0
    assert wipe_secrets(now=SOON) == 1
    assert Notice.objects.get().parameters is None


def test_a_code_reaches_neither_the_log_nor_the_cause_of_a_failure(tell, caplog):
    tell(CODE, expires_at=SOON)
    deliver(ValueError("cannot send 481516"), urgent=True)
    assert failed_deliveries().get().error == "ValueError"
    assert "broke" in caplog.text
    assert "481516" not in caplog.text


def test_a_second_worker_passes_over_the_notice_being_sent(transactional_db, tell):
    tell(Words("first"))
    tell(Words("second"))
    both_sending, sent = threading.Barrier(2, timeout=10), []

    class Slow:
        def send(self, outgoing):
            sent.append(outgoing.text)
            yield str(both_sending.wait())

    def work(_):
        deliver_next(channel="sms", urgent=False, gateway=Slow(), now=NOW)
        connection.close()

    with ThreadPoolExecutor(2) as workers:
        list(workers.map(work, range(2)))
    assert sorted(sent) == ["first", "second"]
    assert states() == ["sent", "sent"]


def receive(gateway_id, status="DELIVRD", now=NOW):
    keep_receipt(gateway_id=gateway_id, arrived=status == "DELIVRD", status=status, now=NOW)
    return settle_receipts(now=now)


def test_an_sms_is_delivered_when_each_part_is_even_if_a_receipt_came_early(tell):
    tell(Words("x"))
    assert receive("a") == 0
    deliver("a", "b")
    assert settle_receipts(now=NOW) == 1
    assert states() == ["sent"]
    receive("b")
    assert states() == ["delivered"]


def test_one_undelivered_part_fails_the_sms(tell):
    tell(Words("x"))
    deliver("a", "b")
    receive("a", "UNDELIV")
    receive("b")
    assert "UNDELIV" in failed_deliveries().get().error


def test_repeated_and_unknown_receipts_are_dropped_in_the_end(tell):
    tell(Words("x"))
    deliver("a")
    assert [receive("a"), receive("a"), receive("z", now=NOW + timedelta(hours=1))] == [1, 0, 0]
    assert not Receipt.objects.exists()
