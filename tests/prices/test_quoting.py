from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from accounts.agenda.models import Event
from accounts.charging.models import Usage
from accounts.charging.quoting import quote, quote_in_turn
from accounts.charging.results import Charged
from accounts.charging.usage import charge_records
from accounts.ledger.models import Entry
from accounts.live.reserving import start_usage
from accounts.notices.models import Notice
from accounts.premium.controls import change_controls
from accounts.subscribers.tariffs import catalogue
from rating.charges import Unrated
from rating.wording import explain
from tests.factories import NOW, at, make_line, make_record
from tests.packs.helpers import MONTHLY, buy, funded

pytestmark = pytest.mark.django_db

NUMBERS = ["601234567", "221234567", "704912345", "*7912", "92512", "7255", "112", "+12025550123"]
USES = st.fixed_dictionaries(
    {
        "service": st.sampled_from(["voice", "sms", "mms", "data"]),
        "direction": st.sampled_from(["out", "out", "in"]),
        "country": st.sampled_from(["PL", "PL", "DE", "CH", "US", "SEA"]),
        "number": st.sampled_from(NUMBERS),
        "size": st.integers(1, 4000),
    }
)


def record_for(line, started_at, *, service, size, number, direction, country):
    fields = {
        "voice": {"seconds": size},
        "sms": {"count": size % 5 + 1},
        "mms": {"bytes_up": size * 100},
        "data": {"bytes_down": size**2 * 500, "number": "", "direction": "out", "session": "s"},
    }[service]
    fields = {"number": number, "direction": direction} | fields
    return make_record(line, service, started_at=started_at, country=country, **fields)


@pytest.fixture
def lines():
    with_packs = [funded("200", tariff) for tariff in ("go", "heyah", "mix")]
    for line in with_packs:
        buy(line, "2024-06-01 12:00", **MONTHLY | {"data_gb": 10, "minutes": 30, "sms": 3})
    return [*with_packs, funded(), funded(None, "t", None), funded(None, "giga", None)]


@settings(
    max_examples=settings().max_examples // 2,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
    deadline=None,
)
@given(which=st.integers(0, 5), uses=st.lists(USES, min_size=1, max_size=4))
def test_the_quoted_price_equals_the_charge_for_the_same_usage(lines, which, uses):
    line, now = lines[which], at("2024-07-05 12:00")  # The packs' renewal is overdue.
    records = [record_for(line, now + timedelta(seconds=n), **use) for n, use in enumerate(uses)]
    with transaction.atomic():
        for record, foreseen in zip(records, quote_in_turn(records, line, now=now), strict=True):
            quoted = quote(record, line, now=record.started_at).outcome
            [result] = charge_records([record], now=record.started_at)
            assert isinstance(result, Charged) != isinstance(quoted, Unrated)
            if isinstance(result, Charged):
                stored = Usage.objects.of(line).get(pk=result.entry_id).charge
                assert Entry.objects.get(pk=result.entry_id).gross == -quoted.gross
                assert foreseen.outcome.gross == quoted.gross
                assert str(explain(record, stored, "pl")) == str(explain(record, quoted, "pl"))
        transaction.set_rollback(True)


def test_a_quote_on_a_tariff_needs_no_line_and_no_query(django_assert_num_queries):
    with django_assert_num_queries(0):
        quoted = quote(make_record("", seconds=90), catalogue()["go"], now=NOW)
    assert (quoted.outcome.gross, quoted.grant.refused) == (Decimal("0.89"), None)


def test_a_quote_leaves_no_entry_no_notice_and_no_handled_event():
    line = funded()
    buy(line, **MONTHLY)
    now = at("2024-04-05 12:00")

    def rows():
        return [list(model.objects.order_by("pk").values()) for model in (Entry, Notice, Event)]

    before = rows()
    data = quote(make_record(line, "data", bytes_down=2**20, started_at=now), line, now=now)
    premium = quote(make_record(line, number="704912345", started_at=now), line, now=now)
    assert (data.outcome.gross, data.standing.funds) == (0, 40)
    assert premium.grant.refused == "premium_limit"
    assert rows() == before


def test_a_blocked_use_is_quoted_with_what_it_would_cost_unblocked():
    line = funded()
    change_controls(line=line, now=NOW - timedelta(hours=1), by="subscriber", total_block=True)
    quoted = quote(make_record(line, "sms", number="7255"), line, now=NOW)
    assert quoted.grant.refused == "premium_blocked"
    assert (quoted.outcome.gross, quoted.unblocked.gross) == (0, Decimal("2.46"))


def test_each_quote_in_turn_finds_the_balance_that_the_last_one_left():
    line = funded("1.50")
    quotes = quote_in_turn([make_record(line, seconds=80) for _ in range(3)], line, now=NOW)
    assert [(each.grant.refused, each.is_cut_short) for each in quotes] == [
        (None, False),
        (None, True),
        ("no_funds", False),
    ]


def test_money_that_a_call_has_reserved_is_not_offered_again():
    line = make_line(balance="1.18", valid_until=NOW.date())
    start_usage(make_record(line, seconds=120), now=NOW)
    quoted = quote(make_record(line, "sms"), line, now=NOW)
    assert (quoted.outcome.gross, quoted.grant.refused) == (Decimal("0.39"), "no_funds")
