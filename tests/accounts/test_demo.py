from datetime import timedelta

import pytest
from django.db.models import Count, Max, Min

from accounts.charging.models import HeldRecord, Usage
from accounts.ledger.audit import find_differences
from accounts.ledger.balances import balance_of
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


@pytest.mark.parametrize("now", [NOW, at("2025-03-30 03:05")])
def test_the_demo_has_four_months_of_priced_usage_on_every_tariff(now):
    load_demo(now=now)
    assert not list(HeldRecord.objects.values_list("reason", "fields"))
    assert {line.tariff_id for line in Line.objects.all()} == set(catalogue())
    assert Subscriber.objects.annotate(owned=Count("lines")).filter(owned=2).exists()
    assert not list(find_differences())
    for line in Line.objects.all():
        span = Usage.objects.of(line).aggregate(
            first=Min("entry__occurred_at"), last=Max("entry__occurred_at")
        )
        assert span["first"] < now - timedelta(days=120) < now - timedelta(days=3) < span["last"]
        assert span["last"] <= now
        assert 0 < balance_of(line) < 50 if line.tariff.kind == "prepaid" else balance_of(line) < 0
    swiss_premium = Usage.objects.get(country="CH", number="703512345")
    assert str(swiss_premium.charge.gross) == "21.38"


def test_loading_the_demo_again_adds_nothing_and_gives_the_same_sign_ins():
    sign_ins, entries = load_demo(now=NOW), Entry.objects.count()
    assert load_demo(now=NOW + timedelta(days=9)) == sign_ins
    assert Entry.objects.count() == entries
    assert "600 100 101  Anna Kowalska" in sign_ins[1]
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

    monkeypatch.setattr(loading, "import_rows", interrupt)
    with pytest.raises(KeyboardInterrupt):
        load_demo(now=NOW)
    assert not Line.objects.exists()


def test_the_made_up_usage_is_the_same_every_time():
    [line] = all_personas()["anna"].lines
    assert list(make_up_usage(line, now=NOW)) == list(make_up_usage(line, now=NOW))
