"""The regulator's and the fair-use surcharges in the EU zone. They add up."""

from collections.abc import Iterable
from decimal import Decimal

from rating import counters
from rating.allowances import Allowance
from rating.charges import Charge, Part
from rating.engine.drafts import Draft, motes_of
from rating.money import ZERO, from_motes


def add_surcharges(
    draft: Draft, quantity: int, *, in_packs: int, free_from: Iterable[Allowance]
) -> None:
    """On so many seconds, messages or kB, of which packs paid for `in_packs`."""
    price = draft.price
    if price.regulator is not None:
        due = quantity
        service = draft.record.service
        for allowance in free_from:
            if size := allowance.free_units.get(service):
                free = draft.take(allowance, counters.free(service), size, due)
                draft.note(price.regulator, free, allowance.payer)
                due -= free
        draft.bill(price.regulator, due)
    if price.fair_use is not None:
        due = in_packs if price.fair_use_only_in_packs else quantity
        draft.surchargeable += due
        surcharged = draft.state.surcharged
        if surcharged is not None and surcharged.at(draft.record.started_at):
            draft.bill(price.fair_use, due)


def missed_fair_use_surcharge(charge: Charge) -> Decimal:
    """How much more a record would have cost, had fair-use surcharges been in force."""
    rate = charge.price.fair_use
    if rate is None or any(part.rate.role == "fair_use" for part in charge.parts):
        return ZERO
    surcharged = [*charge.parts, Part(rate, charge.surchargeable)]
    return from_motes(motes_of(surcharged) - motes_of(charge.parts))
