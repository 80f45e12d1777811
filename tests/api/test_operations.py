import re
from decimal import Decimal
from threading import Event, Thread

import pytest
import time_machine
from django.db import connection, transaction
from django.urls import reverse
from django.utils import timezone

from accounts.charging.models import HeldRecord
from accounts.roaming.controls import change_controls
from portal.api.limits import PUBLIC_REQUESTS_A_MINUTE, RECORDS_IN_A_BATCH
from portal.api.models import Key
from tests.api.helpers import Partner, problem_of
from tests.factories import NOW, charge, make_line
from tests.live.helpers import Live
from tests.packs.helpers import balance, buy, funded, notices
from tests.pages.helpers import client_for, text_of

pytestmark = pytest.mark.django_db

CALL = {"service": "voice", "number": "601234567"}


@pytest.fixture(autouse=True)
def _in_march():
    with time_machine.travel(NOW):
        yield


def test_a_line_is_opened_once_and_read_back(partner):
    body = {"line": "600100200", "tariff": "go", "balance": "12.5", "valid_until": "2024-04-01"}
    opened = partner.post("/lines", body).json()
    assert (opened["state"], opened["valid_until"]) == ("active", "2024-04-01")
    assert partner.post("/lines", body).json() == partner.get("/lines/48600100200").json() == opened
    assert partner.post("/lines", body | {"balance": "99"}).status_code == 409
    assert partner.get("/lines/600100200/balance").json()["balance"] == "12.50"


def test_a_wrong_detail_of_a_new_line_is_named(partner):
    reply = partner.post("/lines", {"line": "600100200", "tariff": "go", "email": "nobody"})
    assert [error["field"] for error in reply.json()["errors"]] == ["email"]


def test_the_balance_shows_reserved_money_apart_and_what_packs_have_left(partner):
    line = funded("15")
    buy(line, fee="5", days=30, sms="unlimited", data_gb=1)
    charge(line, "data", bytes_down=100 * 1024)
    Live(line, seconds=120)
    found = partner.get(f"/lines/{line.number}/balance").json()
    assert [found[name] for name in ("balance", "reserved", "available")] == [
        "10.00",
        "1.18",
        "8.82",
    ]
    [pack] = found["allowances"]
    assert (pack["seconds"], pack["sms"], pack["data_kb"]) == (0, None, 2**20 - 100)


def test_a_postpaid_balance_says_what_is_unbilled(partner):
    line = make_line(tariff="giga", plan_id="duet-10")
    found = partner.get(f"/lines/{line.number}/balance").json()
    assert found["available"] is None
    assert 0 < Decimal(found["unbilled"]) <= -Decimal(found["balance"])


def test_home_shows_reserved_money_only_while_a_call_is_under_way():
    line = funded("10")
    call, client, home = Live(line), client_for(line), reverse("home", args=[line.number])
    assert "0,59 zł Do wydania teraz 9,41 zł" in text_of(client.get(home))
    call.end(30)
    assert "Do wydania teraz" not in text_of(client.get(home))


def test_each_record_of_a_batch_has_its_own_result(partner):
    line = funded("10")
    good = CALL | {"id": "a", "line": line.number, "started_at": "2024-03-12 10:00", "seconds": 60}
    wrong = [{"seconds": "x"}, {"line": "500500500"}, {"service": "purchase", "amount": 0.1}]
    records = [good, good, *(good | {"id": f"w{n}"} | one for n, one in enumerate(wrong))]
    results = partner.post("/usage", {"records": records}).json()["results"]
    assert [one["charge"] or one["cause"] or one["status"] for one in results] == [
        *("0.59", "duplicate", "malformed", "unknown_line", "malformed")
    ]
    assert (balance(line), HeldRecord.objects.count()) == ("9.41", 3)


def test_a_batch_past_the_limit_is_refused_whole(partner):
    reply = partner.post("/usage", {"records": [{}] * (RECORDS_IN_A_BATCH + 1)})
    assert problem_of(reply) == (413, "too_large")


def test_the_quote_the_live_charge_and_the_history_agree(client, partner):
    line, sms = funded("10"), {"service": "sms", "number": "7155"}
    public = client.get("/api/v1/quote", sms | {"tariff": "go"}).json()
    own = partner.get(f"/lines/{line.number}/quote", **sms).json()
    charged = partner.post("/charges", sms | {"id": "m", "line": line.number}).json()
    entry = partner.get(f"/lines/{line.number}/history").json()["entries"][0]
    assert {one["charge"] for one in (public, own, charged)} == {entry["amount"][1:]} == {"1.23"}
    assert len({one["explanation"] for one in (public, own, charged, entry)}) == 1


def test_the_public_quote_is_limited_by_address(client):
    for _ in range(PUBLIC_REQUESTS_A_MINUTE):
        assert client.get("/api/v1/quote").status_code == 422
    assert problem_of(client.get("/api/v1/quote")) == (429, "too_many_requests")


def test_a_denial_keeps_its_notice_and_is_repeated_under_its_key(partner):
    line = funded("500")
    body = {"id": "p", "line": line.number, "service": "purchase", "amount": "40"}
    assert problem_of(partner.post("/charges", body, key="k")) == (402, "premium_limit")
    assert len(notices(line, "premium_limit_reached")) == 1
    partner.post(f"/lines/{line.number}/settings", {"premium": {"limit": "100"}}, method="patch")
    assert partner.post("/charges", body, key="k").status_code == 402
    assert partner.post("/charges", body).status_code == 201
    assert problem_of(partner.post("/charges", body)) == (409, "id_taken")
    assert balance(line) == "460.00"


def test_a_one_shot_charge_takes_a_fixed_number_of_queries(
    partner, django_assert_num_queries, time_machine
):
    time_machine.move_to(timezone.now(), tick=False)
    body = {"line": funded("10").number, "service": "sms", "number": "601234567"}
    partner.post("/charges", body | {"id": "first"})
    with django_assert_num_queries(5):  # two of them stand for BEGIN and COMMIT
        assert partner.post("/charges", body | {"id": "second"}).status_code == 201


def test_history_is_paged_without_gaps_while_entries_arrive(partner):
    line, seen, cursor = funded("10"), [], ""
    expected = [line.entries.get().pk, *(charge(line).pk for _ in range(4))][::-1]
    while cursor is not None:
        page = partner.get(f"/lines/{line.number}/history", limit=2, cursor=cursor).json()
        seen, cursor = seen + [entry["id"] for entry in page["entries"]], page["next_cursor"]
        charge(line)
    assert seen == expected
    assert partner.get(f"/lines/{line.number}/history", cursor="x").status_code == 422


def test_a_complaint_about_a_charge_is_filed_and_read_only_under_its_line(partner):
    line = funded("10")
    body = {"kind": "billing", "channel": "phone", "text": "Not mine", "entry": charge(line).pk}
    path, other = (f"/lines/{each.number}/complaints" for each in (line, funded()))
    filed = partner.post(path, body).json()
    assert (filed["claimed"], filed["outcome"]) == ("0.59", None)
    assert partner.get(path).json() == {"complaints": [filed], "next_cursor": None}
    assert partner.get(f"{path}/{filed['reference']}").json() == filed
    assert partner.get(f"{other}/{filed['reference']}").status_code == 404
    assert partner.post(other, body).status_code == 422


def test_settings_change_together_or_not_at_all_and_reach_the_feed_and_the_grants(partner):
    line = funded("10")
    path, bar = f"/lines/{line.number}/settings", {"network": {"outgoing": {"on": True}}}
    assert partner.post(path, bar | {"premium": {"limit": "1"}}, method="patch").status_code == 422
    assert partner.get("/changes").json() == {"changes": [], "next_cursor": "0", "has_more": False}
    body = bar | {"premium": {"blocks": ["sms"]}, "roaming": {"cap": "50"}}
    settings = partner.post(path, body, method="patch").json()
    assert (settings["premium"]["limit"], settings["roaming"]["cap"]) == ("35.00", "50.00")
    changes = partner.get("/changes").json()["changes"]
    assert [change["subject"] for change in changes] == ["network", "premium", "roaming"]
    assert changes[0]["settings"] == settings == partner.get(path).json()
    start = CALL | {"id": "c", "line": line.number, "wanted": {"seconds": 60}}
    assert problem_of(partner.post("/reservations", start)) == (402, "barred")


@pytest.mark.django_db(transaction=True)
def test_the_feed_does_not_skip_a_change_that_commits_late():
    partner, slow, quick = Partner(), funded(), funded()
    made, may_commit = Event(), Event()

    def change_slowly():
        with transaction.atomic():
            change_controls(line=slow, now=NOW, data_off=True)
            made.set()
            may_commit.wait(60)
        connection.close()

    (thread := Thread(target=change_slowly)).start()
    assert made.wait(60)
    change_controls(line=quick, now=NOW, data_off=True)
    first = partner.get("/changes").json()
    may_commit.set()
    thread.join()
    second = partner.get("/changes", cursor=first["next_cursor"]).json()
    lines = [[change["line"] for change in page["changes"]] for page in (first, second)]
    assert lines == [[quick.number], [slow.number]]


def test_a_supervisor_issues_a_key_that_is_shown_once_and_revokes_it(supervisor, client):
    page = supervisor.act(
        "api_key.issue", partner="Bank", scopes="changes:read", requests_a_minute=9
    )
    secret = re.search(r"grosz_[0-9a-f]{48}", page.text)[0]
    key, headers = Key.objects.get(), {"Authorization": f"Bearer {secret}"}
    assert client.get("/api/v1/changes", headers=headers).status_code == 200
    assert secret not in supervisor.see(key) + supervisor.see(Key)
    supervisor.act("api_key.revoke", key, reason="Leaked")
    assert client.get("/api/v1/changes", headers=headers).status_code == 401


def test_staff_see_what_is_reserved_on_a_line(clerk):
    line = funded("10")
    Live(line, id="call-under-way")
    assert "call-under-way" in clerk.see(line)


def test_a_one_shot_charge_tells_a_repeat_from_a_used_id_and_from_a_used_key(partner):
    line = funded("10")
    body = {"id": "a", "line": line.number, "service": "sms", "number": "601234567"}
    first, again = (partner.post("/charges", body, key="one") for _ in range(2))
    assert (again.status_code, again.content) == (201, first.content)
    assert again["Idempotent-Replayed"] == "true"
    assert partner.post("/charges", body, key="two").json()["code"] == "id_taken"
    other = partner.post("/charges", body | {"id": "b"}, key="one")
    assert other.json()["code"] == "idempotency_key_reused"
    assert line.entries.filter(kind="usage").count() == 1
