from decimal import Decimal

import pytest
from django.db import IntegrityError, transaction

from accounts.ledger.balances import load_balances
from accounts.ledger.models import Balance, Entry, Kind
from accounts.ledger.posting import Posting, append_entries, find_entries
from accounts.services.moves import load_moves
from accounts.subscribers.reading import Reading
from accounts.subscribers.writing import FEW, together
from tests.factories import at, make_line

pytestmark = pytest.mark.django_db

NOW = at("2024-03-12 10:00:00.123456")
EXACT = Decimal("-123456789.12345678")


def postings(line, count):
    details = {"label": 'Żółć "%s" \\ \n'}
    fields = {"line_id": line.id, "kind": Kind.ADJUSTMENT, "occurred_at": NOW, "details": details}
    return [Posting(key=f"{line.id}:{each}", gross=EXACT, **fields) for each in range(count)]


def test_look_ups_wait_and_then_share_one_statement(django_assert_num_queries):
    line, reading = make_line(tariff="t"), Reading()
    [entry_id] = append_entries(postings(line, 1), now=NOW)
    with django_assert_num_queries(0):
        balances, moves = load_balances([line.id], reading), load_moves([line.id], reading)
        known = find_entries([f"{line.id}:0", "other"], reading)
    with django_assert_num_queries(1):
        assert (moves, balances) == ({}, {line.id: EXACT})
        assert [each.entry_id for each in known.values()] == [entry_id]


def test_a_look_up_on_its_own_is_not_changed_by_a_later_write():
    line = make_line(tariff="t")
    before = load_balances([line.id])
    append_entries(postings(line, 1), now=NOW)
    assert before == {}


@pytest.mark.parametrize("count", [1, FEW, FEW + 1])
def test_few_rows_and_many_are_stored_alike(count):
    line = make_line(tariff="t")
    given = postings(line, count)
    ids = append_entries(given, now=NOW)
    stored = Entry.objects.filter(line=line).order_by("pk")
    assert list(stored.values_list("pk", "key", "gross", "occurred_at", "details", "counts")) == [
        (pk, each.key, EXACT, NOW, each.details, {}) for pk, each in zip(ids, given, strict=True)
    ]
    assert load_balances([line.id]) == {line.id: EXACT * count}


def test_a_later_step_sees_the_writes_and_a_failed_write_leaves_none():
    line, other, seen = make_line(tariff="t"), make_line(tariff="t"), []
    with together() as writing:
        append_entries(postings(line, 1), now=NOW, writing=writing)
        writing.then(lambda: seen.append(Balance.objects.get(line=line).amount))
    assert seen == [EXACT]
    with pytest.raises(IntegrityError), transaction.atomic():
        append_entries([*postings(other, 1), *postings(line, 1)], now=NOW)
    assert load_balances([line.id, other.id]) == {line.id: EXACT}
