import shutil
import subprocess
from contextlib import ExitStack, closing
from datetime import UTC, datetime

import pytest
from django.core.exceptions import ImproperlyConfigured

from accounts.notices.gateways import GatewayDown, Outgoing, Rejected, TryLater
from accounts.notices.models import Receipt
from portal.sms.account import read_account
from portal.sms.gateway import SmsGateway
from portal.sms.incoming import sms_received
from tests.notices.samples import POLISH


@pytest.fixture
def connect(smsc, monkeypatch):
    monkeypatch.setattr("portal.sms.gateway.THROTTLED_PAUSES_SECONDS", (0.01, 0.01))
    monkeypatch.setattr("portal.sms.bind.FIRST_PAUSE_SECONDS", 0.05)
    monkeypatch.setattr("portal.sms.bind.POLL_SECONDS", 0.01)
    with ExitStack() as stack:
        yield lambda url: stack.enter_context(closing(SmsGateway(read_account(url))))


@pytest.fixture
def gateway(smsc, connect):
    gateway = connect(f"{smsc.url}?sender=Grosz&receipt_ids=decimal")
    smsc.wait_for("bound")
    return gateway


def send(gateway, text="Hello", expires_at=None, parts_sent=0):
    return list(gateway.send(Outgoing(263, "601234567", "", "", text, "", expires_at, parts_sent)))


def test_texts_arrive_intact_in_the_alphabet_they_need(smsc, gateway):
    texts = ["@home: 5€ [§1] {ok}_", "a" * 152 + "€" * 9, POLISH, "ą" * 66 + "🌍" * 3]
    assert [len(send(gateway, text)) for text in texts] == [1, 2, 3, 2]
    assert smsc.wait_for_messages(4) == [("48601234567", text) for text in texts]
    assert [part["coding"] for part in smsc.events("part")] == [0] * 3 + [8] * 5


def test_a_submission_names_its_sender_and_expiry_and_asks_for_a_receipt(smsc, gateway):
    assert send(gateway, expires_at=datetime(2030, 7, 1, 10, 30, tzinfo=UTC)) == ["a0"]
    [part] = smsc.wait_for("part")
    assert (part["sender"], part["wants_receipt"]) == ("Grosz", True)
    assert part["valid_until"] == "2030-07-01T10:30:00.000Z"
    assert smsc.events("bound")[0]["version"] == 0x34


def test_throttling_is_waited_out_and_a_long_message_resumes_without_repeats(smsc, gateway):
    smsc.reply_with("ESME_RTHROTTLED", "ESME_ROK", *["ESME_RTHROTTLED"] * 3)
    with pytest.raises(GatewayDown, match="slow down"):
        send(gateway, POLISH)
    send(gateway, POLISH, parts_sent=1)
    assert smsc.wait_for_messages() == [("48601234567", POLISH)]
    assert [part["number"] for part in smsc.events("part")] == [1, 2, 3]


def test_refusals_are_passing_or_permanent_and_name_their_cause(smsc, gateway):
    smsc.reply_with("ESME_RMSGQFUL", "ESME_RINVDSTADR")
    with pytest.raises(TryLater, match="Queue is full"):
        send(gateway)
    with pytest.raises(Rejected, match="Invalid Destination"):
        send(gateway)
    with pytest.raises(Rejected, match="256 parts"):
        send(gateway, "a" * 153 * 256)


def test_a_gateway_that_stops_answering_is_dropped_and_bound_again(smsc, gateway, monkeypatch):
    smsc.reply_with("silence")
    with monkeypatch.context() as patch:
        patch.setattr("portal.sms.bind.TIMEOUT_SECONDS", 0.05)
        with pytest.raises(GatewayDown, match="did not answer submit_sm"):
            send(gateway)
    smsc.wait_for("bound", 2)
    assert send(gateway) == ["a0"]


def test_an_idle_bind_is_kept_alive_comes_back_by_itself_and_ends_politely(smsc, connect):
    gateway = connect(f"{smsc.url}?keepalive=0.02")
    smsc.wait_for("enquire_link", 2)
    assert smsc.request("enquire_link") == 0
    assert smsc.request("data_sm") == 3
    smsc.hang_up()
    smsc.wait_for("bound", 2)
    assert smsc.request("unbind") == 0
    smsc.wait_for("bound", 3)
    gateway.close()
    assert len(smsc.wait_for("unbind")) == 1


def test_a_wrong_password_is_named_and_not_logged(smsc, connect, caplog):
    with pytest.raises(GatewayDown, match="refused our bind: Invalid Password"):
        send(connect(smsc.url.replace("secret", "mistyped")))
    assert "mistyped" not in caplog.text


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl to make a certificate")
def test_tls_checks_the_certificate_and_its_name(smsc, connect, tmp_path):
    key, cert = tmp_path / "key.pem", tmp_path / "cert.pem"
    making = "openssl req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=smsc"
    options = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", cert]
    subprocess.run([*making.split(), *options], check=True, capture_output=True)
    smsc.stop()
    smsc.start(tls={"key": key.read_text(), "cert": cert.read_text()})
    url = smsc.url.replace("smpp:", "smpps:")
    for untrusted in (url, f"{url.replace('127.0.0.1', 'localhost')}?ca_file={cert}"):
        with pytest.raises(GatewayDown, match="certificate verify failed"):
            send(connect(untrusted))
    send(connect(f"{url}?ca_file={cert}"), POLISH)
    assert smsc.wait_for_messages() == [("48601234567", POLISH)]


def test_receipts_are_read_from_options_or_from_text(transactional_db, smsc, gateway):
    for receipt in (
        {"receipted_message_id": "000000A0", "message_state": 2, "dest_addr_subunit": 1},
        {"short_message": "id:0000000161 sub:001 stat:UNDELIV err:034 Text:id:9 stat:DELIVRD"},
        {"short_message": "id:162 stat:ENROUTE"},
    ):
        assert smsc.request("deliver_sm", esm_class=4, **receipt) == 0
    assert list(Receipt.objects.order_by("pk").values_list("gateway_id", "arrived", "status")) == [
        ("a0", True, "DELIVRD"),
        ("a1", False, "UNDELIV, error 034"),
    ]


def test_incoming_sms_reach_the_hook_and_come_again_if_it_fails(transactional_db, smsc, gateway):
    heard = []

    def listen(sms, **_):
        if sms.text == "break":
            raise RuntimeError
        heard.append(sms)

    def text(**fields):
        route = {"source_addr": "48601234567", "destination_addr": "80818"}
        return smsc.request("deliver_sm", **route, **fields)

    sms_received.connect(listen)
    try:
        assert text(short_message="DALEJ @€", data_coding=0) == 0
        assert text(message_payload="Więcej", data_coding=8) == 0
        assert text(short_message="break") == 0x64
    finally:
        sms_received.disconnect(listen)
    assert heard == [("601234567", "80818", "DALEJ @€"), ("601234567", "80818", "Więcej")]


def test_an_address_is_read_with_its_defaults_and_hides_its_password():
    account = read_account("smpps://me:p%40ss@smsc.example?sender=+48601000000")
    assert (account.port, account.password, account.sender) == (3550, "p@ss", "+48601000000")
    assert "p@ss" not in repr(account)


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("smsc.example:2775", "write it as smpp://"),
        ("smpp://me:hunter/2@smsc.example", "percent-encode"),
        ("smpp://me:hunter2345@smsc.example", "password of at most 8"),
        ("smpp://me:hunter@smsc.example?tls=1", "only options"),
        ("smpp://me:hunter@smsc.example?sender=Zażółć", "sender is"),
        ("smpp://me:hunter@smsc.example?keepalive=0", "above zero"),
    ],
)
def test_a_bad_address_is_explained_without_its_password(url, cause):
    with pytest.raises(ImproperlyConfigured, match=cause) as refusal:
        read_account(url)
    assert "hunter" not in str(refusal.value)
