"""What keeps the busiest pages quick, and what that must never cost. No test looks at a time."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.subscribers import bulk
from accounts.subscribers.models import Subscriber
from tests.factories import at, make_line
from tests.packs.helpers import MONTHLY, buy, funded
from tests.pages.helpers import client_for, post, text_of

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
    [("home", "go", 7), ("home", "giga", 8), ("history", "go", 6), ("history", "giga", 6)],
)
def test_a_page_takes_a_fixed_number_of_queries(route, tariff, queries, django_assert_num_queries):
    line = make_line(tariff=tariff)
    post(line, "-1")
    get = opener(line, route)
    get()
    with django_assert_num_queries(queries):
        assert get().status_code == 200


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
