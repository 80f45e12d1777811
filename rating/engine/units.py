"""Calls, messages and purchases."""

from rating.bounded import Bounded
from rating.charges import Charge
from rating.engine.drafts import Draft
from rating.engine.surcharges import add_surcharges
from rating.money import ZERO
from rating.prices import Price, Rate
from rating.records import CALLS, MESSAGES, Record
from rating.state import LineState

_known: Bounded[tuple[int, int, int], Charge] = Bounded(1 << 14)


def size_of(record: Record) -> int:
    """What a block can cut short: a call's seconds, a message's count, or the one purchase."""
    if record.service in CALLS:
        return record.seconds
    return record.count if record.service in MESSAGES else 1


def rate_units(record: Record, price: Price, state: LineState) -> Charge:
    """Where no state can play a part, records of one price and size share one charge."""
    size = size_of(record)
    if (
        (price.in_packs and state.allowances)
        or price.regulator is not None
        or price.fair_use is not None
        or record.service == "purchase"
    ):
        return draft_units(record, price, state, size).charge()
    like = price.digest, size, record.bytes_up or record.bytes_down
    return _known.get(like) or _known.keep(like, draft_units(record, price, state, size).charge())


def draft_units(record: Record, price: Price, state: LineState, size: int) -> Draft:
    draft = Draft(record, price, state)
    if record.service == "purchase":
        draft.bill(purchase_rate(record, price), size)
        return draft
    message_bytes = record.bytes_up or record.bytes_down
    in_packs = 0
    for leg in price.legs:
        quantity = leg.billed(size, message_bytes)
        if price.in_packs and state.allowances:
            in_packs = _draw_on_packs(draft, leg, quantity)
            quantity = leg.in_steps(quantity - in_packs) if in_packs else quantity
        if quantity:
            draft.bill(leg, quantity)
    if price.regulator is not None or price.fair_use is not None:
        units = size if record.service in CALLS else price.legs[0].billed(size, message_bytes)
        running = state.allowances_at(record.started_at)
        add_surcharges(draft, units, in_packs=min(in_packs, units), free_from=running)
    return draft


def purchase_rate(record: Record, price: Price) -> Rate:
    """The seller sets a purchase's price, and the record carries it."""
    return Rate(role="premium", price=record.amount or ZERO, unit="once", cite=price.rule)


def _draw_on_packs(draft: Draft, leg: Rate, quantity: int) -> int:
    service, price = draft.record.service, draft.price
    covered = 0
    for allowance in draft.state.allowances_at(draft.record.started_at):
        if allowance.works_in(price.area, price.zone):
            taken = draft.take(allowance, service, allowance.size(service), quantity - covered)
            draft.note(leg, taken, allowance.payer)
            covered += taken
    return covered
