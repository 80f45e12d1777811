from datetime import date, datetime, timedelta

import pytest
from django.db import DataError, connection
from django.db.models import Value

from accounts.subscribers import prepared
from accounts.subscribers.models import Line, Subscriber
from tests.factories import make_line

pytestmark = pytest.mark.django_db


def test_a_query_is_built_once_for_each_choice_and_takes_new_values(django_assert_num_queries):
    built = []

    @prepared.compiled
    def numbers(unused: date, since: datetime, other_than: int, *, backwards: bool):
        built.append(backwards)
        lines = Line.objects.exclude(pk=other_than).filter(opened_at__gte=since)
        return lines.order_by("-pk" if backwards else "pk").values_list("number")

    lines = [make_line() for _ in range(3)]
    first, second, third = [(line.number,) for line in lines]
    at, day = lines[0].opened_at, date.min
    with django_assert_num_queries(4):
        assert numbers(day, at, 0, backwards=False) == [first, second, third]
        assert numbers(day, at, lines[1].pk, backwards=False) == [first, third]
        assert numbers(day, at, lines[0].pk, backwards=True) == [third, second]
        assert numbers(day, at + timedelta(days=1), 0, backwards=True) == []
    assert built == [False, True]


def test_text_stays_text_as_a_value_and_as_a_constant():
    awkward = "O'Neil %s $1 \\ 100%"

    @prepared.compiled
    def named(name: str):
        found = Subscriber.objects.filter(name=name)
        return found.values_list(Value(awkward), *prepared.columns_of(Subscriber))

    subscriber = Subscriber.objects.create(name=awkward)
    [row] = named(awkward)
    loaded = prepared.instance_of(Subscriber, row, 1)
    assert (row[0], loaded, loaded.name, loaded._state.adding) == (
        awkward,
        subscriber,
        awkward,
        False,
    )
    assert named("' OR ''='") == []


def test_a_statement_may_give_no_rows_and_fails_with_djangos_errors():
    line = make_line()
    assert prepared.run("UPDATE subscribers_line SET tariff_id = %s", ["other"]) == []
    assert prepared.run("SELECT id, tariff_id FROM subscribers_line", []) == [(line.pk, "other")]
    with pytest.raises(DataError):
        prepared.run("SELECT 1 / %s", [0])


def test_a_connection_that_prepares_does_so_for_these_queries_alone(monkeypatch):
    connection.ensure_connection()
    monkeypatch.setattr(connection.connection, "prepare_threshold", 1)
    for number in range(3):
        assert prepared.run("SELECT %s::int + 1", [number]) == [(number + 1,)]
        assert not Line.objects.exists()
    monkeypatch.undo()
    kept = prepared.run("SELECT statement FROM pg_prepared_statements", [])
    assert kept == [("SELECT $1::int + 1",)]
