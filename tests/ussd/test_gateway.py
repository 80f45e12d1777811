import logging
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.utils import timezone

from accounts.ledger.balances import balance_of
from accounts.notices.models import Notice
from accounts.roaming.controls import settings_of
from accounts.roaming.status import status_of
from portal.api.models import Reply, Scope
from portal.sms.account import read_account
from portal.sms.gateway import SmsGateway
from portal.ussd.models import Dialogue
from portal.ussd.texting import obey_sms
from tests.api.helpers import Partner, problem_of
from tests.postpaid.helpers import giga
from tests.prepaid.helpers import vouchers
from tests.roaming.helpers import texts
from tests.services.helpers import switch
from tests.ussd.helpers import NOW, dial, funded, reach_the_cap

SECOND_CAP = Decimal("579.68")


@pytest.fixture
def gateway(db):
    return Partner(Scope.GATEWAY)


def ussd(gateway, line, text, key=None):
    body = {"session": "a1", "line": f"+48{line.number}", "text": text}
    return gateway.post("/ussd", body, key=key).json()


def sms(gateway, line, text="DALEJ", **fields):
    body = {"line": line.number, "to": "80818", "text": text} | fields
    return gateway.post("/sms", body).json()["outcome"]


def test_a_dialogue_goes_over_http_and_a_retried_turn_is_not_taken_twice(gateway):
    line = funded()
    assert ussd(gateway, line, "*100#")["end"] is False
    assert ussd(gateway, line, "4", key="turn") == ussd(gateway, line, "4", key="turn")
    assert ussd(gateway, line, "2") == {"text": "Data abroad is off.", "end": True}


def test_the_endpoints_need_their_scope_and_a_line_of_ours(gateway):
    for path, body in (("/ussd", {"session": "a"}), ("/sms", {"to": "80818"})):
        body |= {"line": "601000000", "text": "*101#"}
        assert problem_of(Partner(Scope.READ_LINES).post(path, body)) == (403, "scope_needed")
        assert problem_of(gateway.post(path, body)) == (404, "unknown_line")


def test_wrong_vouchers_stay_counted_until_even_a_right_one_must_wait(gateway):
    line, [code] = funded("1"), vouchers()
    for guess in range(12):
        assert "Check each digit" in ussd(gateway, line, f"*111*{10**13 + guess}#")["text"]
    assert "Too many tries" in ussd(gateway, line, f"*109*{code}#")["text"]
    assert balance_of(line) == 1


def test_a_vouchers_code_is_neither_stored_nor_logged(gateway, caplog):
    caplog.set_level(logging.DEBUG)
    line, [code] = funded("1"), vouchers()
    for text in (f"*111*{code}#", "*100#", "3", f"{code}0"):
        ussd(gateway, line, text)
    kept = [list(model.objects.values()) for model in (Dialogue, Notice, Reply)]
    assert balance_of(line) > 1
    assert code not in f"{kept} {list(line.entries.values())} {caplog.text}"


@pytest.mark.parametrize("text", ["DALEJ", " dalej\n", "Dalej.", "„dalej”\N{NO-BREAK SPACE}"])
def test_the_keyword_lifts_a_block_in_any_case_or_padding(gateway, text):
    line = funded()
    reach_the_cap(line, timezone.now())
    assert sms(gateway, line, text, to="+48 80818") == "unblocked"
    [answer] = texts(line, "sms_unblocked", "pl")
    assert "579,68" in answer


def test_other_words_get_one_hint_a_day_and_other_numbers_nothing(gateway):
    line = funded()
    assert sms(gateway, line) == "not_blocked"
    reach_the_cap(line, timezone.now())
    assert [sms(gateway, line, text) for text in ("nie dalej", "")] == ["not_understood"] * 2
    assert sms(gateway, line, to="7255") == "ignored"
    assert texts(line, "sms_not_understood") == ["To unblock data abroad, text DALEJ to 80818."]
    assert status_of(line, now=timezone.now()).is_capped


def test_stop_and_start_switch_roaming_messages_and_a_repeat_is_not_answered_again(gateway):
    line = funded()
    assert [sms(gateway, line, text) for text in ("stop", "STOP.")] == ["stopped"] * 2
    assert settings_of(line).notices is False
    assert texts(line, "sms_notices_stopped") == [
        "Roaming messages are off. To get them again, text START to 80818."
    ]
    assert sms(gateway, line, "Start") == "started"
    assert settings_of(line).notices is True
    sms(gateway, line, "STOP")
    assert len(texts(line, "sms_notices_stopped")) == 2


def test_an_id_tells_a_second_delivery_from_a_second_sms(gateway):
    line = funded()
    reach_the_cap(line, timezone.now())
    assert sms(gateway, line, id="m1") == "unblocked"
    reach_the_cap(line, timezone.now())
    assert [sms(gateway, line, id=each) for each in ("m1", "m2")] == ["repeated", "unblocked"]


def test_with_no_id_the_keyword_works_again_after_an_hour(db):
    line = funded()

    def text_after(minutes):
        now = NOW + timedelta(minutes=minutes)
        reach_the_cap(line, now)
        return obey_sms(line=line, to="80818", text="DALEJ", now=now)

    assert list(map(text_after, (0, 59, 60))) == ["unblocked", "repeated", "unblocked"]


def test_a_stolen_phone_commands_nothing(db):
    line = giga(language="en")
    dial(line, "*100#", "4")
    switch(line, "theft", now=NOW)
    assert dial(line, "2") == ("This number is blocked. Please contact us.", True)
    assert not settings_of(line).data_off
    assert obey_sms(line=line, to="80818", text="DALEJ", now=NOW) == "barred"


def test_deliveries_at_the_same_moment_lift_one_block(transactional_db):
    line = funded()
    reach_the_cap(line)

    def deliver(_):
        try:
            return obey_sms(line=line, to="80818", text="DALEJ", now=NOW)
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(deliver, range(4))) == [*["repeated"] * 3, "unblocked"]


def test_over_smpp_a_repeated_delivery_does_not_lift_the_next_block(transactional_db, smsc):
    line = funded()

    def deliver(sender=line.number):
        route = {"source_addr": f"48{sender}", "destination_addr": "80818"}
        assert smsc.request("deliver_sm", short_message=" Dalej ", **route) == 0
        status = status_of(line, now=timezone.now())
        return status.cap, status.is_capped

    with closing(SmsGateway(read_account(smsc.url))):
        smsc.wait_for("bound")
        reach_the_cap(line, timezone.now())
        assert deliver("601000000") == (Decimal("289.84"), True)
        assert deliver() == (SECOND_CAP, False)
        reach_the_cap(line, timezone.now())
        assert deliver() == deliver() == (SECOND_CAP, True)
    [told] = texts(line, "sms_blocked_again")
    assert "dial *100*818#" in told
