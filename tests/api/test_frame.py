"""Keys, errors, idempotency and limits, tried on top-ups."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
import time_machine
from django.db import connection
from django.utils import timezone

from accounts.ledger.balances import balance_of
from portal.api.keys import revoke_key
from portal.api.limits import LARGEST_BODY
from portal.api.models import Key, Scope, Traffic
from portal.tasks.api import forget_replies
from tests.api.helpers import Partner, problem_of
from tests.factories import make_line

pytestmark = pytest.mark.django_db


def paying(amount="25", transaction="t-1"):
    line = make_line(opened_at=timezone.now() - timedelta(hours=1))
    return line, {"line": line.number, "amount": amount, "transaction": transaction}


def test_a_top_up_credits_the_line_and_does_not_tell_the_balance(partner):
    line, body = paying()
    reply = partner.post("/top-ups", body | {"line": f"+48{line.number}"})
    assert (reply.status_code, reply.json()["amount"], balance_of(line)) == (201, "25.00", 25)
    assert "balance" not in reply.json()


def test_a_transaction_credits_once_even_under_a_new_key_of_the_partner(partner):
    line, body = paying()
    assert partner.post("/top-ups", body).json() == Partner().post("/top-ups", body).json()
    assert problem_of(partner.post("/top-ups", body | {"amount": "30"})) == (409, "key_reused")
    Partner(name="Another bank").post("/top-ups", body)
    assert balance_of(line) == 50


def test_a_secret_is_not_stored(partner):
    assert partner.secret[12:] not in str(Key.objects.values().get())


def test_a_missing_unknown_or_revoked_key_is_refused(client, partner):
    assert problem_of(reply := client.post("/api/v1/top-ups")) == (401, "key_needed")
    assert reply["WWW-Authenticate"] == "Bearer"
    assert client.post("/api/v1/top-ups", headers={"Authorization": "Bearer x"}).status_code == 401
    revoke_key(key=partner.key, now=timezone.now())
    assert problem_of(partner.post("/top-ups", paying()[1])) == (401, "key_needed")


def test_a_key_without_the_scope_is_refused():
    reply = Partner(Scope.READ_LINES).post("/top-ups", paying()[1])
    assert problem_of(reply) == (403, "scope_needed")


@pytest.mark.parametrize(
    "body", ["{", "[]", b"\xff", '{"a": "\\u0000"}', '{"a": "\\ud800"}', '{"a":' * 20_000], ids=len
)
def test_a_body_that_is_not_a_json_object_of_text_is_a_problem(partner, body):
    assert problem_of(partner.post("/top-ups", body)) == (400, "bad_json")


def test_other_errors_are_problems_too(partner):
    _, body = paying()
    assert problem_of(partner.get("/nothing")) == (404, "not_found")
    assert problem_of(reply := partner.get("/top-ups")) == (405, "method_not_allowed")
    assert reply["Allow"] == "POST"
    assert problem_of(partner.post("/top-ups", body | {"line": "500500500"}))[1] == "unknown_line"
    assert problem_of(partner.post("/top-ups", body | {"amount": "1"})) == (422, "bad_amount")
    assert problem_of(partner.post("/top-ups", " " * (LARGEST_BODY + 1))) == (413, "too_large")


def test_money_as_a_json_number_is_refused_by_name(partner):
    reply = partner.post("/top-ups", paying(amount=25.0)[1])
    assert problem_of(reply) == (422, "invalid_request")
    assert [error["field"] for error in reply.json()["errors"]] == ["amount"]


def test_a_fault_is_a_problem_and_leaves_nothing_behind(partner, monkeypatch):
    line, body = paying()
    with monkeypatch.context() as patch:
        patch.setattr("accounts.prepaid.topups.raise_notice", lambda **_: 1 / 0)
        assert problem_of(partner.post("/top-ups", body, key="k")) == (500, "server_error")
    assert balance_of(line) == 0
    assert partner.post("/top-ups", body, key="k").status_code == 201


def test_a_refusal_speaks_polish_when_asked(partner):
    partner.client.defaults["HTTP_ACCEPT_LANGUAGE"] = "pl-PL"
    assert "Doładowanie" in partner.post("/top-ups", paying("1")[1]).json()["detail"]


def test_a_write_needs_an_idempotency_key(partner):
    assert problem_of(partner.client.post("/api/v1/top-ups")) == (400, "idempotency_key_needed")


def test_a_repeat_gets_the_first_reply_and_another_body_its_own_error(partner):
    line, body = paying()
    first = partner.post("/top-ups", body, key="k")
    again = partner.post("/top-ups", dict(reversed(body.items())), key="k")
    assert (again.status_code, again.content) == (201, first.content)
    assert again["Idempotent-Replayed"] == "true"
    other = partner.post("/top-ups", body | {"transaction": "t-2"}, key="k")
    assert problem_of(other) == (422, "idempotency_key_reused")
    assert balance_of(line) == 25


def test_partners_do_not_share_idempotency_keys(partner):
    partner.post("/top-ups", paying()[1], key="k")
    assert Partner(name="Shop").post("/top-ups", paying()[1], key="k").status_code == 201


def test_replies_are_forgotten_after_two_days(partner):
    partner.post("/top-ups", paying()[1])
    assert [forget_replies(now=timezone.now() + timedelta(hours=h)) for h in (47, 49)] == [0, 1]


@pytest.mark.django_db(transaction=True)
def test_one_idempotency_key_sent_many_times_at_once_has_one_effect():
    partner = Partner()
    orders = [paying(transaction=f"t-{n}") for n in range(6)]

    def send(order):
        try:
            return partner.post("/top-ups", order[1], key="k").status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as pool:
        assert sorted(pool.map(send, orders)) == [201, *[422] * 5]
    assert sum(balance_of(line) for line, _ in orders) == 25


def test_a_key_over_its_rate_is_told_how_long_to_wait():
    partner = Partner(requests_a_minute=2)
    with time_machine.travel(timezone.now(), tick=False) as clock:
        assert [partner.post("/top-ups", {}).status_code for _ in range(2)] == [422, 422]
        clock.shift(20)
        assert problem_of(reply := partner.post("/top-ups", {})) == (429, "too_many_requests")
        assert reply["Retry-After"] == "40"
        assert Partner().post("/top-ups", {}).status_code == 422
        clock.shift(40)
        assert partner.post("/top-ups", {}).status_code == 422


def test_a_busy_key_is_looked_up_ten_times_a_second_and_every_request_is_counted():
    partner = Partner()
    with time_machine.travel(timezone.now(), tick=False) as clock:
        counts = []
        for seconds in (0, 0.01, 0.01, 0.1):
            clock.shift(seconds)
            assert partner.post("/top-ups", {}).status_code == 422
            counts.append(Traffic.objects.get().count)
        assert counts == [1, 1, 1, 4]
        Key.objects.update(revoked_at=timezone.now())
        clock.shift(0.1)
        assert partner.post("/top-ups", {}).status_code == 401
