"""The block on roaming data that follows a spent timed pack."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import NamedTuple

from accounts.agenda.catching_up import settled
from accounts.ledger.balances import load_counters
from accounts.packs.allowances import load_allowances
from accounts.packs.models import Pack
from accounts.subscribers.models import Line
from rating import counters
from rating.allowances import Allowance
from rating.engine.data import usable_packs
from rating.engine.roaming import paid_band_left
from rating.home import day_of, month_of
from rating.prices import Price, Text
from rating.records import Record
from rating.state import LineState


class Block(NamedTuple):
    pack: Allowance
    record: Record
    """Data in one of the pack's zones, which the block would stop."""
    price: Price
    state: LineState

    @property
    def name(self) -> Text:
        return self.pack.name

    @property
    def ends_at(self) -> datetime:
        return self.pack.ends_at


def block_of(line: Line, *, now: datetime) -> Block | None:
    """The spent pack that blocks data now. Of several, the one that ends last."""
    return find_blocks({line: now}).get(line.id)


def lift_block(*, line: Line, now: datetime) -> bool:
    """Go back to the tariff's own prices, and say whether there was a block to lift."""
    with settled(line, now=now) as line:
        if block_of(line, now=now) is None:
            return False
        timed = Pack.objects.filter(line=line, sold__kind="timed", unblocked_at=None)
        timed.running(now).update(unblocked_at=now)
        return True


def find_blocks(moments: Mapping[Line, datetime]) -> dict[int, Block]:
    """By line id, the pack that blocks each of these lines at its own moment, if one does."""
    allowances = load_allowances({line.id: (at, at) for line, at in moments.items()})
    timed = {
        line: at
        for line, at in moments.items()
        if any(each.blocks_at(at) for each in allowances.get(line.id, ()))
    }
    if not timed:
        return {}
    counted = load_counters(
        (line.id, scope)
        for line, at in timed.items()
        for scope in (month_of(day_of(at)), *(each.id for each in allowances[line.id]))
    )
    return {
        line.id: block
        for line, at in timed.items()
        for block in _blocks(
            line, LineState(allowances=allowances[line.id], counters=counted[line.id]), at
        )
    }


def _blocks(line: Line, state: LineState, at: datetime) -> Iterator[Block]:
    """A pack blocks when nothing is left in its zones: of any pack, or of a band paid for."""
    for pack in state.allowances_at(at):
        if pack.blocks_at(at) and (record := _data_in(pack.zones, line, at)):
            price = line.tariff.price_of(record)
            if isinstance(price, Price) and not (
                any(state.left(each, counters.DATA) for each in usable_packs(record, price, state))
                or paid_band_left(price, state, month_of(day_of(at)))
            ):
                yield Block(pack, record, price, state)


def _data_in(zones: frozenset[str], line: Line, at: datetime) -> Record | None:
    if edition := line.tariff.edition_at(at):
        for place in (place for layer in edition.layers for place in layer.zones):
            if edition.zone_of(place) in zones:
                return Record(line=line.number, started_at=at, service="data", country=place)
    return None
