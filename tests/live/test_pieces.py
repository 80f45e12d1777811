"""Live charging, cut into any pieces, against the import of the same usage on a twin line."""

from contextlib import contextmanager
from datetime import timedelta
from decimal import Decimal
from itertools import accumulate

import pytest
from django.db import transaction
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from accounts.agenda.catching_up import settle
from accounts.charging.importing import import_rows, start_import
from accounts.ledger.balances import balance_of, reserved_of
from accounts.live.units import Units
from accounts.subscribers.tariffs import catalogue
from rating.money import shown
from rating.records import UsageRow
from tests.factories import at, make_line
from tests.live.helpers import MB, Live
from tests.packs.helpers import buy, funded

pytestmark = pytest.mark.django_db

_SECONDS, _BYTES = st.integers(1, 100), st.integers(1, 3000) | st.integers(1, MB)
_CALL = st.tuples(
    st.fixed_dictionaries(
        {
            "service": st.just("voice"),
            "number": st.sampled_from(["601234567", "221234567", "+4930123456", "701212345"]),
        }
    ),
    st.lists(st.builds(Units, _SECONDS), min_size=1, max_size=4),
)
_DATA = st.tuples(
    st.fixed_dictionaries({"service": st.just("data"), "session": st.sampled_from(["", "s"])}),
    st.lists(st.builds(Units, _SECONDS, _BYTES, _BYTES), min_size=1, max_size=4),
)
_PLACES = st.sampled_from(["PL", "PL", "DE", "US"])


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def open_line(tariff, has_pack, balance="900"):
    if catalogue()[tariff].kind == "postpaid":
        return make_line(tariff=tariff)
    line = funded(5 * has_pack + Decimal(balance), tariff)
    if has_pack:
        buy(line, "2024-07-01 12:00", fee="5", days=30, minutes=1, data_gb="0.001", open=True)
    return line


def import_file(records, now):
    run = start_import(source="test", now=now)
    import_rows([UsageRow(1, {}, record) for record in records], run=run, clock=lambda: now)
    return run


def totals(line):
    return balance_of(line), sorted(line.counters.exclude(value=0).values_list("name", "value"))


@settings(max_examples=settings.default.max_examples * 4 // 5)
@given(
    tariff=st.sampled_from(["go", "mix", "t", "giga"]),
    has_pack=st.booleans(),
    start=st.sampled_from(["2024-07-10 12:00", "2024-07-10 23:58:30"]).map(at),
    uses=st.lists(st.tuples(_CALL | _DATA, _PLACES, st.booleans()), min_size=1, max_size=3),
)
def test_live_charging_in_any_pieces_equals_the_import_of_the_same_usage(
    tariff, has_pack, start, uses
):
    with undone():
        line, twin = open_line(tariff, has_pack), open_line(tariff, has_pack)
        records = []
        for (fields, pieces), country, falls_silent in uses:
            first = {name: getattr(pieces[0], name) for name in Units.__struct_fields__}
            live = Live(line, country=country, started_at=start, **fields, **first)
            if live.first.offer.refused:
                continue
            *so_far, whole = accumulate(pieces)
            for used, wanted in zip(so_far, pieces[1:], strict=True):
                live.update(used, wanted)
            records.append(whole.as_record(live.record))
            if falls_silent and fields["service"] == "voice":
                settle(line, now=live.at(1000))
                import_file(records[-1:], live.at(1000))
            else:
                live.end(whole)
            start = live.at(1000)
        later = start + timedelta(hours=1)
        import_file([replace(r, id=f"twin-{r.id}", line=twin.number) for r in records], later)
        settle(twin, now=start)
        assert totals(line) == totals(twin)
        assert import_file(records, later).duplicate == len(records)
        assert (totals(line), reserved_of(line)) == (totals(twin), 0)


@settings(max_examples=settings.default.max_examples // 2)
@given(
    tariff=st.sampled_from(["go", "mix", "heyah"]),
    has_pack=st.booleans(),
    balance=st.sampled_from(["0.40", "1", "9"]),
    uses=st.lists(st.tuples(_CALL | _DATA, _PLACES), min_size=2, max_size=4),
    order=st.randoms(),
)
def test_parallel_grants_used_in_full_never_overdraw(tariff, has_pack, balance, uses, order):
    with undone():
        line, open_ones = open_line(tariff, has_pack, balance), []
        for (fields, [piece, *_]), country in uses:
            wanted = {name: getattr(piece, name) * 3 for name in Units.__struct_fields__}
            live = Live(line, country=country, started_at="2024-07-10 12:00", **fields, **wanted)
            if not live.first.offer.refused:
                open_ones.append(live)
        order.shuffle(open_ones)
        for live in open_ones:
            live.end(live.first.offer.more, after=1)
        assert shown(balance_of(line)) >= 0
