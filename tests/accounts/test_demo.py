from datetime import timedelta

import pytest
from django.db.models import Count, Max, Min

from accounts.charging.models import HeldRecord, Usage
from accounts.ledger.audit import find_differences
from accounts.ledger.models import Entry
from accounts.subscribers.models import Line, Subscriber
from accounts.subscribers.refusals import Refused
from accounts.subscribers.tariffs import catalogue
from portal.demo import demo_people, load_demo, loading
from portal.demo.history import make_up_usage
from portal.demo.people import all_personas
from tests.factories import at, make_line

pytestmark = pytest.mark.django_db

NOW = at("2026-11-15 14:00")


def test_the_demo_has_four_months_of_priced_usage_on_every_tariff_and_loads_once():
    sign_ins, entries = load_demo(now=NOW), Entry.objects.count()
    assert not list(HeldRecord.objects.values_list("reason", "fields"))
    assert Subscriber.objects.annotate(owned=Count("lines")).filter(owned=2).exists()
    assert not list(find_differences())
    spans = Line.objects.filter(entries__kind="usage").annotate(
        first=Min("entries__occurred_at"), last=Max("entries__occurred_at")
    )
    assert max(line.last for line in spans) <= NOW
    whole = spans.filter(first__lt=NOW - timedelta(days=120), last__gt=NOW - timedelta(days=3))
    assert {line.tariff_id for line in whole} == set(catalogue())
    swiss_premium = Usage.objects.get(country="CH", number="703512345")
    assert str(swiss_premium.charge.gross) == "21.38"

    assert load_demo(now=NOW + timedelta(days=9)) == sign_ins
    assert Entry.objects.count() == entries
    assert any("600 100 101  Anna Kowalska" in text for text in sign_ins)
    for person in demo_people():
        assert Line.objects.get(number=person.number).subscriber.name == person.name


def test_the_demo_refuses_a_database_with_a_real_line():
    make_line()
    with pytest.raises(Refused, match="not the demo's"):
        load_demo(now=NOW)
    assert Line.objects.count() == 1


def test_a_load_that_is_cut_short_leaves_the_database_empty(monkeypatch):
    def interrupt(*args, **kwargs):
        raise KeyboardInterrupt

    monkeypatch.setattr(loading, "live_through", interrupt)
    with pytest.raises(KeyboardInterrupt):
        load_demo(now=NOW)
    assert not Line.objects.exists()


def test_the_made_up_usage_is_the_same_every_time():
    [line] = all_personas()["anna"].lines
    assert list(make_up_usage(line, now=NOW)) == list(make_up_usage(line, now=NOW))
