"""Data: packs first, then a rule's monthly bands, then its price by the unit."""

from datetime import date

from rating import counters
from rating.allowances import Allowance
from rating.charges import Charge, Session
from rating.engine.drafts import Draft, total_motes
from rating.engine.surcharges import add_surcharges
from rating.engine.volumes import Slice, slices_of, total_kb
from rating.home import month_of
from rating.prices import Price, Rate
from rating.records import Record
from rating.state import LineState


def rate_data(record: Record, price: Price, state: LineState) -> Charge:
    slices = slices_of(record, price, state)
    return charge_data(record, price, state, slices, total_kb(slices))


def charge_data(
    record: Record, price: Price, state: LineState, slices: list[Slice], kb: int
) -> Charge:
    """The charge for the first `kb` of a record. More than it holds goes on its last day.

    A part of a session pays what it adds to the rounded cost of the session's day so far.
    """
    draft = Draft(record, price, state)
    sessions = {}
    earlier_coarse = earlier_fine = earlier_bytes = 0
    for one in slices:
        taken = kb if one is slices[-1] else min(kb, one.kb)
        coarse, fine, before = draft.coarse, draft.fine, one.before
        _draw(draft, one.day, taken)
        kb -= taken
        if one.key:
            sessions[one.key] = Session(
                before.bytes_up + one.bytes_up,
                before.bytes_down + one.bytes_down,
                before.coarse_shares + draft.coarse - coarse,
                before.fine_shares + draft.fine - fine,
            )
            earlier_coarse += before.coarse_shares
            earlier_fine += before.fine_shares
            earlier_bytes += before.bytes_up + before.bytes_down
    motes = total_motes(earlier_coarse + draft.coarse, earlier_fine + draft.fine)
    if earlier_coarse or earlier_fine:
        motes -= total_motes(earlier_coarse, earlier_fine)
    charge = draft.charge(motes)
    charge.sessions, charge.continued = sessions, earlier_bytes > 0
    return charge


def usable_packs(record: Record, price: Price, state: LineState) -> list[Allowance]:
    running = state.allowances_at(record.started_at)
    return [pack for pack in running if pack.data and pack.works_in(price.area, price.zone)]


def _draw(draft: Draft, day: date, kb: int) -> None:
    price = draft.price
    if draft.state.allowances:
        kb = _draw_on_packs(draft, kb)
    if price.bands:
        kb = _draw_on_bands(draft, month_of(day), kb)
    if kb:
        leg = price.legs[0]
        kb = leg.in_steps(kb)
        draft.bill(leg, kb)
    if price.area == "eu":
        add_surcharges(draft, kb, in_packs=0, free_from=())


def _draw_on_packs(draft: Draft, kb: int) -> int:
    """Every EU limit is used up before the overage rate, and all else before a tier's fee."""
    begun, tiers = [], []
    for pack in usable_packs(draft.record, draft.price, draft.state):
        if draft.state.is_begun(pack):
            begun.append(pack)
        else:
            tiers.append([pack])
    for group in (begun, *tiers):
        for pack in group:
            if kb and pack.opening_fee and not draft.counted(pack.id, counters.DATA):
                draft.bill(Rate(role="fee", price=pack.opening_fee, unit="once"), 1)
            kb -= _within_limit(draft, pack, kb)
        if kb:
            for pack in group:
                kb -= _beyond_limit(draft, pack, kb)
    return kb


def _within_limit(draft: Draft, pack: Allowance, kb: int) -> int:
    in_eu = draft.price.area == "eu"
    if in_eu:
        limit = pack.eu_limit_at(draft.record.started_at)
        kb = min(kb, limit - draft.counted(pack.id, counters.EU_DATA))
    taken = draft.take(pack, counters.DATA, pack.data, kb)
    draft.note(draft.price.legs[0], taken, pack.payer)
    if in_eu:
        draft.count(pack.id, counters.EU_DATA, taken)
        add_surcharges(draft, taken, in_packs=taken, free_from=[pack])
    return taken


def _beyond_limit(draft: Draft, pack: Allowance, kb: int) -> int:
    if draft.price.overage is None:
        return 0
    taken = draft.take(pack, counters.DATA, pack.data, kb)
    draft.count(pack.id, counters.EU_DATA, taken)
    draft.bill(draft.price.overage, taken)
    return taken


def _draw_on_bands(draft: Draft, month: str, kb: int) -> int:
    for band in draft.price.bands:
        used = draft.counted(month, band.counter)
        taken = min(kb, band.size_kb - used)
        if taken > 0:
            if not used and band.fee.price:
                draft.bill(band.fee, 1)
            draft.note(band.fee, taken, band=True)
            draft.count(month, band.counter, taken)
            kb -= taken
    return kb
