"""A real worker, on a real broker, sending to an SMPP server that we did not write."""

from datetime import timedelta

import pytest
from django.utils import timezone

from accounts.notices.models import Delivery, Notice
from accounts.notices.notices import SignInCode
from portal.celery import app
from portal.embedded.locks import wait_until
from portal.tasks.schedule import BEAT_SCHEDULE
from tests.notices.samples import POLISH, Words

PHONE = "48601234567"


@pytest.fixture
def start(start_worker, smsc):
    return lambda queues: start_worker(
        queues,
        CELERY_SKIP_CHECKS="1",
        GROSZ_SMPP_URL=smsc.url,
        DJANGO_SETTINGS_MODULE="tests.notices.worker_settings",
    )


def beat(name):
    """Sends what the scheduler would."""
    entry = BEAT_SCHEDULE[name]
    app.tasks[entry["task"]].apply_async(entry["args"], **entry["options"])


def wait_for(count, **conditions):
    found = Delivery.objects.filter(**conditions)
    wait_until(lambda: found.count() == count, seconds=30)
    assert found.count() == count, list(Delivery.objects.values())


def test_a_code_overtakes_bulk_notices_and_leaves_no_trace(start, smsc, tell, tmp_path):
    start("urgent")
    now = timezone.now()
    tell(Words("bulk"), now)
    tell(SignInCode(code="481516", minutes=5), now, expires_at=now + timedelta(minutes=5))
    [(number, text)] = smsc.wait_for_messages()
    assert (number, text[:22]) == (PHONE, "Kod logowania: 481516.")
    wait_for(1, state="sent")
    assert Notice.objects.get(secret=True).parameters is None
    assert "481516" not in (tmp_path / "worker-0.log").read_text()


def test_polish_arrives_intact_even_after_the_gateway_was_down(start, smsc, tell):
    start("default")
    tell(Words(POLISH), timezone.now())
    assert smsc.wait_for_messages() == [(PHONE, POLISH)]
    for part in smsc.events("part"):
        smsc.request("deliver_sm", esm_class=4, short_message=f"id:{part['id']} stat:DELIVRD")
    wait_for(1, state="sent")
    beat("sms_receipts")
    wait_for(1, state="delivered")

    smsc.stop()
    tell(Words("Później"), timezone.now())
    wait_for(1, state="waiting", error__contains="out of reach")
    smsc.start()
    smsc.wait_for("bound", 2)
    Delivery.objects.update(due_at=timezone.now())
    beat("notices")
    assert smsc.wait_for_messages(2) == [(PHONE, POLISH), (PHONE, "Później")]


def test_every_notice_arrives_after_a_kill_mid_send_and_a_wiped_broker(start, smsc, tell):
    texts = ["Pierwsza", POLISH, "Trzecia"]
    smsc.reply_with("ESME_ROK", "ESME_ROK", "silence")
    doomed = start("default")
    for text in texts:
        tell(Words(text), timezone.now())
    smsc.wait_for("ignored")
    doomed.kill()
    doomed.wait()
    with app.connection_for_write() as broker:
        broker.default_channel.client.flushall()
    wait_for(2, state="waiting")

    start("default")
    beat("notices")
    assert smsc.wait_for_messages(3) == [(PHONE, text) for text in texts]
    wait_for(3, state="sent")
