from decimal import Decimal

import pytest
from django.db import DatabaseError, connection, transaction

from accounts.ledger.balances import balance_of, load_counters
from accounts.ledger.models import Entry, Kind
from accounts.ledger.posting import KeyReused, Posting, post_entries
from tests.factories import OPENED_AT, make_line

pytestmark = pytest.mark.django_db


def posting(line, key="fee:1", gross="-3", kind=Kind.SERVICE_FEE, **fields):
    fields = {"occurred_at": OPENED_AT} | fields
    return Posting(line_id=line.pk, kind=kind, key=key, gross=Decimal(gross), **fields)


def post(*postings):
    return post_entries(postings, now=OPENED_AT)


def test_an_entry_keeps_gross_net_and_vat_to_eight_places_and_moves_the_balance():
    line = make_line(balance="10")
    [posted] = post(posting(line, vat_rate=Decimal("0.23"), details={"why": 'a\t"b"\\\nż'}))
    entry = Entry.objects.get(pk=posted.entry_id)
    assert (entry.gross, entry.net, entry.vat_rate) == (-3, Decimal("-2.43902439"), Decimal("0.23"))
    assert entry.details == {"why": 'a\t"b"\\\nż'}
    assert balance_of(line) == 7


def test_the_smallest_amount_survives_the_trip_to_the_database():
    line = make_line()
    post(posting(line, gross="-0.00000001"))
    assert balance_of(line) == Decimal("-0.00000001")


def test_a_key_posts_once_whether_repeated_later_or_in_the_same_call():
    line = make_line()
    first, second = post(posting(line), posting(line))
    [third] = post(posting(line, gross="-3.00", occurred_at=OPENED_AT.replace(hour=13)))
    assert first.entry_id == second.entry_id == third.entry_id
    assert [first.is_new, second.is_new, third.is_new] == [True, False, False]
    assert balance_of(line) == -3


def test_a_key_used_for_other_content_is_refused_and_nothing_beside_it_is_posted():
    line = make_line()
    post(posting(line))
    with pytest.raises(KeyReused) as refusal:
        post(posting(line, key="fee:2"), posting(line, gross="-4"))
    assert refusal.value.reason == "key_reused"
    assert balance_of(line) == -3


def test_counters_add_up_by_line_and_scope():
    line, other = make_line(), make_line()
    post(
        posting(line, "a", counts={"2024-03/premium": 5, "pack-17/data": 100}),
        posting(other, "b", counts={"2024-03/premium": 1}),
    )
    post(posting(line, "c", counts={"2024-03/premium": -2}))
    assert load_counters([(line.pk, "2024-03")]) == {line.pk: {"2024-03/premium": 3}}


def test_a_correction_points_at_an_entry_of_its_own_line():
    line, other = make_line(), make_line()
    [wrong] = post(posting(line))
    with pytest.raises(ValueError, match="not on its line"):
        post(posting(other, "fix", "3", Kind.CORRECTION, corrects_id=wrong.entry_id))
    post(posting(line, "fix", "3", Kind.CORRECTION, corrects_id=wrong.entry_id))
    assert Entry.objects.get(pk=wrong.entry_id).corrections.get().key == "fix"
    assert balance_of(line) == 0


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"gross": "0.000000001"}, "8 decimal places"),
        ({"kind": Kind.TOP_UP, "vat_rate": Decimal("0.23")}, "no VAT"),
        ({"kind": Kind.CORRECTION}, "names the entry"),
    ],
)
def test_a_posting_that_breaks_a_rule_of_the_ledger_is_an_error(fields, cause):
    with pytest.raises(ValueError, match=cause):
        post(posting(make_line(), **fields))


@pytest.mark.parametrize(
    "statement",
    ["UPDATE ledger_entry SET gross = 0", "DELETE FROM ledger_entry", "TRUNCATE ledger_entry"],
)
def test_postgresql_refuses_to_change_the_ledger(statement):
    make_line(balance="10")
    refused = pytest.raises(DatabaseError, match="append-only")
    with refused, transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(statement)
    assert Entry.objects.get().gross == 10


def test_postgresql_refuses_to_delete_a_line():
    make_line()
    with pytest.raises(DatabaseError, match="Cannot delete"), connection.cursor() as cursor:
        cursor.execute("DELETE FROM subscribers_line")
