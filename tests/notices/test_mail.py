import socket
from email import message_from_bytes, policy
from types import SimpleNamespace

import pytest
from aiosmtpd.controller import Controller

from accounts.notices.delivery import deliver_next
from accounts.notices.models import Delivery
from portal.mail import MailGateway
from tests.notices.samples import NOW, Letter


@pytest.fixture
def mail_server(settings):
    async def take(server, session, envelope):
        handler.envelopes.append(envelope)
        return handler.reply

    handler = SimpleNamespace(handle_DATA=take, envelopes=[], reply="250 OK")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        settings.EMAIL_HOST, settings.EMAIL_PORT = probe.getsockname()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.DEFAULT_FROM_EMAIL = "Grosz <portal@example.com>"
    controller = Controller(handler, settings.EMAIL_HOST, settings.EMAIL_PORT)
    controller.start()
    yield handler
    controller.stop()


def deliver():
    deliver_next(channel="email", urgent=False, gateway=MailGateway(), now=NOW)
    return Delivery.objects.get(channel="email")


def test_mail_carries_the_long_body_and_a_link_under_safe_headers(mail_server, tell, settings):
    settings.GROSZ_SITE_URL = "https://portal.example"
    tell(Letter(), email="other@example.com")
    assert deliver().state == "sent"
    [envelope] = mail_server.envelopes
    mail = message_from_bytes(envelope.content, policy=policy.default)
    assert envelope.rcpt_tos == ["other@example.com"]
    assert (mail["Subject"], mail["Bcc"]) == ("Odpowiedź Bcc: somebody@example.com", None)
    assert mail.get_content().split() == [
        "Długa",
        "odpowiedź",
        "https://portal.example/line/601234567/inbox/",
    ]


@pytest.mark.parametrize(("reply", "state"), [("451 Later", "waiting"), ("554 Never", "failed")])
def test_a_refusal_is_passing_or_permanent_as_its_code_says(mail_server, tell, reply, state):
    mail_server.reply = reply
    tell(Letter())
    delivery = deliver()
    assert (delivery.state, delivery.error) == (state, f"The mail server answered: {reply}")


def test_an_address_cannot_add_a_header(mail_server, tell):
    tell(Letter(), email="a@example.com\nBcc: b@example.com")
    assert deliver().error == "The e-mail address is not valid."
    assert mail_server.envelopes == []


def test_mail_waits_while_the_server_is_down(mail_server, tell, settings):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        settings.EMAIL_PORT = deaf.getsockname()[1]
        tell(Letter())
        delivery = deliver()
    assert delivery.state == "waiting"
    assert "takes no mail" in delivery.error
