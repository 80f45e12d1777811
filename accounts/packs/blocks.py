"""The block on roaming data that follows a spent timed pack."""

from collections.abc import Mapping
from datetime import datetime

from accounts.agenda.catching_up import settled
from accounts.ledger.balances import load_counters
from accounts.packs.allowances import load_allowances
from accounts.packs.models import Pack
from accounts.subscribers.models import Line
from rating import counters
from rating.allowances import Allowance
from rating.charges import Unrated
from rating.engine.data import usable_packs
from rating.engine.roaming import paid_band_left
from rating.home import day_of, month_of
from rating.records import Record
from rating.state import LineState


def block_of(line: Line, *, now: datetime) -> Allowance | None:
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


def find_blocks(moments: Mapping[Line, datetime]) -> dict[int, Allowance]:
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
    blocks = {}
    for line, at in timed.items():
        state = LineState(allowances=allowances[line.id], counters=counted[line.id])
        for pack in state.allowances_at(at):
            if pack.blocks_at(at) and _nothing_left(line, pack, state, at):
                blocks[line.id] = pack
    return blocks


def _nothing_left(line: Line, pack: Allowance, state: LineState, at: datetime) -> bool:
    """In the pack's zones: of any pack, or of a band that was paid for this month."""
    edition = line.tariff.edition_at(at)
    if edition is None:
        return False
    places = (place for layer in edition.layers for place in layer.zones)
    place = next((place for place in places if edition.zone_of(place) in pack.zones), None)
    if place is None:
        return False
    record = Record(id="", line=line.number, started_at=at, service="data", country=place)
    price = line.tariff.price_of(record)
    return not (
        isinstance(price, Unrated)
        or any(state.left(each, counters.DATA) for each in usable_packs(record, price, state))
        or paid_band_left(price, state, month_of(day_of(at)))
    )
