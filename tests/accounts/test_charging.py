from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.django import TestCase
from msgspec.structs import replace

from accounts.charging.batches import fingerprint_record
from accounts.charging.models import Cause, StoredPrice, Usage
from accounts.charging.results import Charged, Duplicate, Held
from accounts.charging.usage import charge_records
from accounts.ledger.audit import find_differences
from accounts.ledger.balances import balance_of
from accounts.subscribers.models import Line
from accounts.subscribers.writing import FEW
from rating.controls import Dated, RoamingControls
from rating.engine import rate
from rating.state import LineState
from rating.wording import explain
from tests.factories import NOW, at, charge, make_line, make_record

pytestmark = pytest.mark.django_db

NO_PRICE = {"started_at": "2001-01-01 12:00"}


def send(*records):
    return charge_records(records, now=NOW)


def test_a_premium_call_from_switzerland_is_debited_with_its_vat():
    line = make_line(balance="50")
    entry = charge(line, country="CH", number="703512345", seconds=61).entry
    assert (entry.gross, entry.net) == (Decimal("-21.38"), Decimal("-17.38211382"))
    assert entry.vat_rate == Decimal("0.23")
    assert balance_of(line) == Decimal("28.62")


@pytest.mark.parametrize(
    ("service", "fields"),
    [
        ("voice", {"country": "CH", "number": "703512345", "seconds": 61}),
        ("voice", {"direction": "in", "number": 'a\t"b"\\N\nż'}),
        ("data", {"session": "s", "bytes_up": 1, "bytes_down": 50 * 2**30, "country": "US"}),
        ("purchase", {"amount": Decimal("14.99")}),
        ("attach", {"country": "SEA"}),
    ],
)
def test_stored_usage_gives_back_its_record_and_its_explanation(service, fields):
    line = make_line()
    record = make_record(line, service, **fields)
    [result] = send(record)
    usage = Usage.objects.of(line).get()
    assert usage.record == record
    assert str(explain(usage.record, usage.charge, "pl")) == str(
        explain(record, result.charge, "pl")
    )


def test_charges_at_one_price_share_one_stored_price():
    line = make_line()
    charge(line, seconds=10)
    charge(line, seconds=500)
    assert StoredPrice.objects.count() == 1


def test_usage_that_has_happened_is_charged_even_into_debt():
    line = make_line(balance="5")
    charge(line, country="US", seconds=45)
    assert balance_of(line) == Decimal("-7.10")


def test_the_default_premium_limit_holds_across_batches():
    line = make_line()
    charges = [charge(line, "sms", number="91912").charge for _ in range(2)]
    assert [each.gross for each in charges] == [Decimal("23.37"), 0]
    assert charges[1].waiver.reason == "premium_limit"


def test_a_record_is_charged_once_whether_repeated_in_its_batch_or_later():
    line = make_line()
    record = make_record(line, country="US", seconds=45)
    results = send(record, record) + send(record)
    assert [type(result) for result in results] == [Charged, Duplicate, Duplicate]
    assert balance_of(line) == Decimal("-12.10")


@pytest.mark.parametrize(
    ("change", "outcome"),
    [({}, Duplicate), ({"seconds": 1}, Cause.CONFLICT), ({"line": "500000000"}, Cause.CONFLICT)],
)
def test_a_wrong_guess_that_all_records_are_new_changes_no_result(change, outcome):
    line = make_line()
    [first] = charge_records([old := make_record(line)], now=NOW, likely_new=True)
    new, again = charge_records(
        [make_record(line), replace(old, **change)], now=NOW, likely_new=True
    )
    assert (type(first), type(new), getattr(again, "cause", Duplicate)) == (
        Charged,
        Charged,
        outcome,
    )
    assert balance_of(line) == Decimal("-1.18")


def test_the_first_record_with_an_id_counts_even_if_its_rival_started_earlier():
    first = make_record(make_line(), id="x", started_at="2024-03-12 10:00")
    rival = make_record(make_line(), id="x", started_at="2024-03-11 10:00")
    charged, held = send(first, rival)
    assert isinstance(charged, Charged)
    assert held.cause == Cause.CONFLICT


def test_a_record_that_was_not_charged_does_not_use_up_its_id():
    line = make_line()
    held, charged = send(make_record(line, id="x", **NO_PRICE), make_record(line, id="x"))
    assert held.cause == Cause.NO_PRICE
    assert isinstance(charged, Charged)


def test_an_amount_is_the_same_however_many_zeros_it_has():
    record = make_record(make_line(), "purchase", amount=Decimal("10"))
    send(record)
    assert send(replace(record, amount=Decimal("10.00"))) == [Duplicate()]


def test_the_fingerprint_of_a_record_stays_what_databases_already_hold():
    assert fingerprint_record(make_record("601234567", id="1")) == -50994001876195386


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"id": ""}, "no id"),
        ({"id": "x" * 5000}, "at most 200"),
        ({"id": "a\0b"}, "not text"),
        ({"number": "\ud800"}, "not text"),
        ({"tag": "x" * 5000}, "characters of text"),
        ({"seconds": 10**30}, "more than a year"),
        ({"started_at": "9999-12-31 12:00"}, "year 9999"),
        ({"service": "data", "bytes_down": 10**30}, "too large"),
        ({"service": "data", "bytes_down": 2**52}, "too large"),
        ({"service": "purchase", "amount": Decimal("1e30")}, "too large"),
    ],
)
def test_a_record_that_cannot_be_stored_is_held_while_its_batch_goes_through(fields, reason):
    line = make_line()
    held, charged = send(make_record(line, **fields), make_record(line))
    assert held.cause == Cause.MALFORMED
    assert reason in held.reason
    assert isinstance(charged, Charged)


def test_a_record_without_a_line_is_malformed_and_one_with_a_stranger_is_unknown():
    assert [held.cause for held in send(make_record(""), make_record("500000000"))] == [
        Cause.MALFORMED,
        Cause.UNKNOWN_LINE,
    ]


def test_a_line_whose_tariff_has_left_the_catalogue_has_no_price():
    line = make_line()
    Line.objects.update(tariff_id="gone")
    assert send(make_record(line)) == [
        Held(Cause.NO_PRICE, "the line's tariff, gone, is not in the catalogue")
    ]


def test_a_lines_records_are_rated_in_time_order_whatever_their_order_in_the_batch():
    line = make_line(tariff="t")
    free = make_record(
        line, "data", started_at="2024-08-05 12:00", country="CH", bytes_down=5120000
    )
    later = make_record(
        line, "data", started_at="2024-08-05 13:00", country="US", bytes_down=204800
    )
    assert [result.charge.gross for result in send(later, free)] == [49, 0]


def test_a_monthly_allowance_carries_over_between_batches_and_ends_with_its_month():
    line = make_line(tariff="t")
    charges = [
        charge(line, "data", started_at=moment, country="US", bytes_down=5120000).charge.gross
        for moment in ("2024-08-05 12:00", "2024-08-31 23:59", "2024-09-01 00:00")
    ]
    assert charges == [0, 49, 0]


def test_a_large_batch_takes_no_more_queries_than_a_small_one():
    def queries(size):
        records = [make_record(make_line(), "data", session="s", bytes_up=1) for _ in range(size)]
        with CaptureQueriesContext(connection) as captured:
            send(*records)
        return len(captured)

    assert queries(FEW + 1) >= queries(3 * FEW)


def test_dropping_itemised_usage_changes_no_balance_and_lets_nothing_be_charged_again():
    line = make_line()
    record = charge(line, country="US", seconds=45).record
    Usage.objects.all().delete()
    assert send(record) == [Duplicate()]
    assert balance_of(line) == Decimal("-12.10")
    assert not list(find_differences())


class TestBatches(TestCase):
    parts = st.tuples(
        st.sampled_from(["PL", "DE", "US"]), st.integers(0, 4_000_000), st.integers(0, 900)
    )

    @settings(max_examples=20)
    @given(st.sampled_from(["go", "t", "giga"]), st.lists(parts, max_size=8), st.integers(1, 4))
    def test_session_parts_cost_what_they_cost_in_memory_however_they_are_batched(
        self, tariff, parts, size
    ):
        line, state, expected = (
            make_line(tariff=tariff),
            LineState(roaming=Dated(RoamingControls())),
            Decimal(0),
        )
        records = [
            make_record(
                line,
                "data",
                started_at=at(f"2024-08-31 23:5{minute}"),
                session=country,
                country=country,
                bytes_down=volume,
                seconds=seconds,
            )
            for minute, (country, volume, seconds) in enumerate(parts)
        ]
        for record in records:
            rated = rate(record, line.tariff, state)
            state.apply(rated)
            expected -= rated.gross
        for start in range(0, len(records), size):
            send(*records[start : start + size])
        assert balance_of(line) == expected
        assert not list(find_differences())
