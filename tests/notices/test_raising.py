import socket
import threading
from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import transaction

from accounts.notices.inbox import count_unread, inbox_of, show, sms_on_phone
from accounts.notices.kinds import Message
from accounts.notices.models import Delivery, Notice
from accounts.notices.notices import SignInCode
from accounts.notices.raising import Draft, raise_notice, raise_notices
from tests.notices.samples import NOW, Letter, Price, Words

CODE = SignInCode(code="481516", minutes=5)
SOON = NOW + timedelta(minutes=5)


@pytest.fixture
def wakes(monkeypatch, transactional_db):
    calls = []
    monkeypatch.setattr("portal.tasks.notices.queue_delivery", calls.append)
    return calls


def finish_waking():
    for thread in threading.enumerate():
        if thread.name == "waking":
            thread.join()


def test_raising_a_notice_twice_is_harmless(line):
    assert raise_notice(line=line, message=Words("first"), key="March", now=NOW)
    assert not raise_notice(line=line, message=Words("second"), key="March", now=NOW)
    assert Delivery.objects.get().notice.message == Words("first")


def test_thousands_are_raised_with_one_statement(line, django_assert_num_queries):
    drafts = [Draft(line.pk, Words("x"), str(number % 2000)) for number in range(3000)]
    with django_assert_num_queries(1):
        assert raise_notices(drafts=drafts, now=NOW) == 2000
    assert Delivery.objects.count() == 2000


def test_parameters_come_back_typed_and_exact(tell):
    assert tell(Price(Decimal("0.00481000"))).message.text().endswith(" 0.00481000")


def test_a_notice_gets_a_delivery_for_each_channel(tell):
    routes = tell(Letter(), email="other@example.com").deliveries.values_list("channel", "address")
    assert set(routes) == {("sms", ""), ("email", "other@example.com")}


def test_a_kind_cannot_be_declared_twice():
    with pytest.raises(TypeError, match="'sign_in_code' is declared twice"):

        class Again(Message, frozen=True):
            kind = "sign_in_code"


def test_a_secret_needs_an_expiry(tell):
    with pytest.raises(ValueError, match="needs an expiry"):
        tell(CODE)


def test_a_code_is_on_the_phone_until_it_expires_and_never_in_the_inbox(line, tell):
    tell(CODE, expires_at=SOON)
    [sms] = sms_on_phone(line=line, now=NOW)
    assert sms.text == "Kod logowania: 481516. Wygasa za 5 minut. Nie podawaj go nikomu."
    assert sms_on_phone(line=line, now=SOON) == []
    assert not inbox_of(line=line).exists()
    assert count_unread(line=line) == 0
    assert "481516" not in repr(CODE)


def test_a_notice_of_a_kind_that_is_gone_is_still_shown(tell):
    notice = tell(Words("x"))
    notice.kind = "forgotten"
    assert show(notice).text == "Nie możemy już wyświetlić tej wiadomości."


def test_a_worker_is_woken_only_after_the_commit(wakes, tell):
    with transaction.atomic():
        tell(CODE, expires_at=SOON)
        finish_waking()
        assert wakes == []
    finish_waking()
    assert wakes == [True]


def test_a_rollback_leaves_no_notice_and_wakes_nobody(wakes, tell):
    with transaction.atomic():
        tell(Words("x"))
        transaction.set_rollback(True)
    finish_waking()
    assert wakes == []
    assert not Notice.objects.exists()


def test_raising_does_not_wait_for_a_broker_that_never_answers(transactional_db, tell, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as mute:
        monkeypatch.setenv("CELERY_BROKER_WRITE_URL", f"redis://127.0.0.1:{mute.getsockname()[1]}")
        tell(Words("x"))
        mute.settimeout(10)
        call, _ = mute.accept()
        with call:
            assert any(thread.name == "waking" for thread in threading.enumerate())
    finish_waking()
    assert Delivery.objects.get().state == "waiting"
