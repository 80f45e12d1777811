"""Data abroad, under the spending cap and a spent pack's block. What they stop is waived."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import partial

from msgspec.structs import replace

from rating import counters
from rating.charges import Charge, Signal, Waiver
from rating.engine.data import charge_data, usable_packs
from rating.engine.drafts import largest
from rating.engine.volumes import Slice, slices_of, total_kb
from rating.home import month_of
from rating.money import from_motes, to_motes
from rating.prices import Price
from rating.records import Record
from rating.state import LineState
from rating.terms import Terms


def rate_roaming_data(record: Record, price: Price, terms: Terms, state: LineState) -> Charge:
    slices = slices_of(record, price, state)
    charge_for = partial(charge_data, record, price, state, slices)
    month, step = month_of(slices[0].day), price.legs[0].step
    kb = total_kb(slices)
    allowed, signals = _allowed_by_packs(record, price, state, slices)
    cap, capped = None, False
    if state.roaming is not None:
        controls = state.roaming.at(record.started_at)
        cap = controls.cap_at(record.started_at, terms.roaming_data_cap)
        if controls.data_off or controls.roaming_off or is_capped(state, month, cap):
            allowed, cap = 0, None
    if cap is not None and allowed:
        room = to_motes(cap) - state.count(month, counters.ROAMING_DATA)
        allowed, capped = _allowed_by_cap(charge_for, allowed, step, room)
    charge = charge_for(allowed)
    if allowed < kb:
        waived = from_motes(charge_for(kb).motes - charge.motes)
        charge.waiver = Waiver("roaming_data_blocked", allowed, waived)
    if charge.motes:
        charge.counts[counters.key(month, counters.ROAMING_DATA)] = charge.motes
    if cap is not None:
        signals += _near_cap(charge, terms, state, month, cap)
        if capped:
            charge.counts[counters.key(month, counters.capped(to_motes(cap)))] = 1
            signals.append(Signal("roaming_data_blocked", f"{month}/{cap:.2f}", cap))
    if state.allowances and price.area == "eu":
        signals += _eu_limit_signals(record, charge, terms, state)
    charge.signals += tuple(signals)
    return charge


def is_capped(state: LineState, month: str, cap: Decimal | None) -> bool:
    """A block stays, in every zone, until the cap changes or the month ends."""
    return cap is not None and state.count(month, counters.capped(to_motes(cap))) > 0


def _allowed_by_cap(
    charge_for: Callable[[int], Charge], kb: int, step: int, room: int
) -> tuple[int, bool]:
    """The whole billing steps that fit under the cap, and whether the next one would not."""
    if charge_for(kb + step).motes <= room:
        return kb, False
    steps = largest(-(-kb // step), lambda n: charge_for(min(kb, n * step)).motes <= room)
    return min(kb, steps * step), True


def _near_cap(
    charge: Charge, terms: Terms, state: LineState, month: str, cap: Decimal
) -> Iterator[Signal]:
    spent = from_motes(state.count(month, counters.ROAMING_DATA) + charge.motes)
    cap_terms = terms.roaming_data_cap
    if charge.motes and cap_terms is not None and spent >= cap * cap_terms.warn_at:
        yield Signal("roaming_cap_near", f"{month}/{cap:.2f}", cap)


def _allowed_by_packs(
    record: Record, price: Price, state: LineState, slices: list[Slice]
) -> tuple[int, list[Signal]]:
    """A pack that blocks lets through what is left of packs, and of a band already paid for."""
    kb = total_kb(slices)
    packs = usable_packs(record, price, state) if state.allowances else []
    blocking = [pack for pack in packs if pack.blocks_at(record.started_at)]
    if not blocking:
        return kb, []
    month = month_of(slices[0].day)
    in_packs = sum(state.left(pack, counters.DATA) for pack in packs)
    this_month = sum(one.kb for one in slices if month_of(one.day) == month)
    in_bands = paid_band_left(price, state, month)
    allowed = max(in_packs, min(in_packs + in_bands, this_month))
    if allowed >= kb and in_packs + in_bands > kb:
        return kb, []
    pack = blocking[-1]
    return min(allowed, kb), [Signal("roaming_data_blocked", pack.id, payer=pack.payer)]


def paid_band_left(price: Price, state: LineState, month: str) -> int:
    used = ((band, state.count(month, band.counter)) for band in price.bands if band.fee.price)
    return sum(band.size_kb - kb for band, kb in used if kb)


def _eu_limit_signals(
    record: Record, charge: Charge, terms: Terms, state: LineState
) -> Iterator[Signal]:
    after = replace(state, counters=dict(state.counters), sessions={})
    after.apply(charge)
    packs = [pack for pack in usable_packs(record, charge.price, state) if after.is_begun(pack)]
    drawn = [pack for pack in packs if counters.key(pack.id, counters.EU_DATA) in charge.counts]
    if not drawn or drawn[-1].eu_data is None or terms.eu_data_limits is None:
        return
    pack = drawn[-1]
    left = sum(after.eu_data_left(one, record.started_at) for one in packs)
    if not left:
        yield Signal("eu_data_used", pack.id, payer=pack.payer)
    elif left <= terms.eu_data_limits.warn_at:
        yield Signal("eu_data_low", pack.id, payer=pack.payer, left_kb=left)
