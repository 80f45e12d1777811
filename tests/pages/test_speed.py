"""What keeps the busiest pages quick, and what that must never cost. No test looks at a time."""

import gzip
import re
from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from accounts.ledger.models import Hold, Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.notices.inbox import count_unread
from accounts.notices.models import Notice
from accounts.subscribers import bulk
from accounts.subscribers.models import Line, Subscriber
from portal.signin.lines import unread_of
from tests.factories import at, make_line
from tests.fair_use.helpers import night, use
from tests.packs.helpers import MONTHLY, buy, funded
from tests.pages.helpers import client_for, post, text_of
from tests.postpaid.helpers import giga

pytestmark = pytest.mark.django_db


def opener(line, route):
    client, url = client_for(line), reverse(route, args=[line.number])
    return lambda **query: client.get(url, query)


def rows_read(plan):
    own = plan["Actual Rows"] + plan.get("Rows Removed by Filter", 0)
    own = own * plan["Actual Loops"] if plan.get("Relation Name") == "ledger_entry" else 0
    return own + sum(map(rows_read, plan.get("Plans", [])))


@pytest.mark.parametrize(
    ("route", "tariff", "queries"),
    [("home", "go", 5), ("home", "giga", 6), ("history", "go", 4), ("history", "giga", 4)],
)
def test_a_page_takes_a_fixed_number_of_queries(route, tariff, queries, django_assert_num_queries):
    line = make_line(tariff=tariff)
    post(line, "-1")
    get = opener(line, route)
    get()
    with django_assert_num_queries(queries):
        assert get().status_code == 200


def test_home_with_every_panel_takes_nine_queries(time_machine, django_assert_num_queries):
    line = giga(opened="2023-12-01 12:00")
    use(line, "04-25", "04-30")
    night("05-01")
    buy(line, "2024-05-02 10:00", **MONTHLY)
    Hold.objects.create(record_id="call", line=line, record={}, amount=1)
    time_machine.move_to(at("2024-05-02 12:00"))
    get = opener(line, "home")
    get()
    with django_assert_num_queries(9):
        page = get()
    assert "Twoje pakiety" in page.text
    panels = ["plan/home_card", "fair_use/home_banner", "reservations/home_stat"]
    assert {f"{name}.html" for name in panels} <= {each.name for each in page.templates}


@pytest.mark.parametrize("route", ["home", "history"])
@pytest.mark.parametrize(("tariff", "others"), [("go", 1000), ("giga", 1000), ("go", 10)])
def test_a_page_reads_only_the_end_of_a_long_history(route, tariff, others):
    line, now, asked = make_line(tariff=tariff), timezone.now(), []
    get, fee = opener(line, route), {"kind": Kind.SERVICE_FEE, "gross": Decimal("-0.01")}
    get()
    for each in (line, *(make_line() for _ in range(9))):
        days = [now - timedelta(days=past) for past in range(1000 if each == line else others)]
        fees = [Posting(line_id=each.id, key=f"{each}{on}", occurred_at=on, **fee) for on in days]
        post_entries(fees, now=now)
    bulk.execute("ANALYZE ledger_entry")

    def explain(execute, sql, parameters, many, context):
        [[[found]]] = execute(f"EXPLAIN (ANALYZE, FORMAT JSON) {sql}", parameters, many, context)
        asked.append(rows_read(found["Plan"]))
        return execute(sql, parameters, many, context)

    with connection.execute_wrapper(explain):
        assert get().status_code == 200
    assert 0 < sum(asked) < 100


def test_home_shows_a_new_charge_at_once():
    line = make_line()
    get = opener(line, "home")
    get()
    post(line, "-7.31")
    assert "7,31" in text_of(get())


def test_what_is_drawn_once_carries_no_other_visitor_s_number_or_language():
    polish, english = make_line(), make_line()
    Subscriber.objects.filter(lines=polish).update(language="pl")
    Subscriber.objects.filter(lines=english).update(language="en")
    for line, other, word, foreign in 2 * [
        (polish, english, "Wyloguj", "All services"),
        (english, polish, "All services", "Wszystkie"),
    ]:
        page = opener(line, "history")().content.decode()
        assert reverse("packs", args=[line.number]) in page
        assert (word in page, foreign in page, other.number in page) == (True, False, False)


def test_a_label_stays_text_in_a_row():
    line = make_line()
    post(line, "-1", details={"label": "<script>{{ 7 * 7 }}</script>"})
    for route in ("home", "history"):
        assert b"&lt;script&gt;{{ 7 * 7 }}" in opener(line, route)().content


def test_the_benchmark_s_baseline_is_not_served(client):
    assert client.get(f"/one-query/{make_line().pk}").status_code == 404


def test_home_shows_a_pack_that_renews_as_it_is_opened(time_machine):
    time_machine.move_to(at("2024-03-01 12:00"))
    line = funded()
    pack = buy(line, **MONTHLY, minutes=100)
    time_machine.move_to(pack.ends_at + timedelta(hours=1))
    assert "100 min z 100 min" in text_of(opener(line, "home")())


def test_a_page_is_compressed_whole_and_to_no_fixed_length():
    line = make_line()
    client, url = client_for(line), reverse("home", args=[line.number])
    pages = [client.get(url, headers={"Accept-Encoding": "gzip"}) for _ in range(10)]
    for page in pages:
        assert (page["Content-Encoding"], int(page["Content-Length"])) == (
            "gzip",
            len(page.content),
        )
        assert "Accept-Encoding" in page["Vary"]
        assert len(gzip.decompress(page.content)) == len(client.get(url).content)
    assert len({page.content.index(b"\0", 10) for page in pages}) > 1


def test_the_frame_s_token_is_new_on_every_page_and_is_accepted():
    line = make_line()
    client, url = client_for(line), reverse("home", args=[line.number])
    client.handler.enforce_csrf_checks = True
    pages = [client.get(url).content.decode() for _ in range(5)]
    tokens = {re.search(r'csrfmiddlewaretoken" value="(\w{64})"', page)[1] for page in pages}
    assert len(tokens) == len(pages)

    def status_with(token):
        sent = {"language": "en", "csrfmiddlewaretoken": token}
        return client.post(reverse("set_language"), sent).status_code

    assert ({status_with(token) for token in tokens}, status_with("a" * 64)) == ({302}, 403)


def test_a_line_comes_with_the_count_of_unread_notices_that_its_subscriber_may_see():
    line, other, now = make_line(), make_line(), timezone.now()
    opener(line, "home")()
    Notice.objects.update(read_at=now)
    usual = {"line": line, "kind": "test", "caused_at": now, "parameters": {}}
    sorts = [{}, {}, {"caused_at": now - timedelta(days=2)}, {"secret": True}, {"read_at": now}]
    for key, sort in enumerate([*sorts, {"line": other}]):
        Notice.objects.create(key=key, **usual | sort)
    for transferred_at, unread in [(None, 3), (now - timedelta(days=1), 2)]:
        Line.objects.filter(pk=line.pk).update(transferred_at=transferred_at)
        seen = opener(line, "home")().context["line"]
        assert vars(seen)["facts"].unread == unread_of(seen) == count_unread(line=seen) == unread
