"""Premium services under a line's blocks and limits. What should have been blocked is waived."""

from decimal import Decimal

from rating import counters
from rating.charges import Block, Charge, Signal, Waiver
from rating.controls import PremiumControls
from rating.engine.drafts import Draft, largest, motes_of
from rating.engine.units import draft_units, size_of
from rating.home import day_of, month_of
from rating.money import from_motes, to_motes
from rating.prices import Price
from rating.records import Record
from rating.state import LineState
from rating.terms import Terms

_KIND_OF_SERVICE = {"video": "voice", "purchase": "wap"}


def rate_premium(record: Record, price: Price, terms: Terms, state: LineState) -> Charge:
    size = size_of(record)
    whole = draft = draft_units(record, price, state, size)
    month = month_of(day_of(record.started_at))
    reason, allowed, limit = None, size, None
    if state.premium is not None and terms.premium is not None and size:
        controls = state.premium.at(record.started_at)
        limit = terms.premium.default_limit if controls.limit is None else controls.limit
        reason, allowed = _allowed(whole, controls, limit, terms, month)
    if reason:
        draft = draft_units(record, price, state, allowed)
    spent = _premium_motes(draft)
    draft.count(month, counters.PREMIUM, spent)
    if record.service == "purchase":
        draft.count(month, counters.PURCHASES, spent)
    charge = draft.charge()
    if reason:
        charge.waiver = Waiver(reason, allowed, from_motes(whole.motes - draft.motes))
    if limit is not None and (
        reason == "premium_limit"
        or (spent and draft.counted(month, counters.PREMIUM) == to_motes(limit))
    ):
        charge.signals += (Signal("premium_limit_reached", f"{month}/{limit:.2f}", limit),)
    return charge


def _premium_motes(draft: Draft) -> int:
    """Only the premium part counts toward the limits, not a roaming leg beside it."""
    return motes_of([part for part in draft.parts if part.rate.role == "premium"])


def _allowed(
    whole: Draft, controls: PremiumControls, limit: Decimal, terms: Terms, month: str
) -> tuple[Block | None, int]:
    record, price, state = whole.record, whole.price, whole.state
    size, cost = size_of(record), _premium_motes(whole)
    if controls.total_block:
        return "premium_blocked", 0
    if not cost:
        return None, size
    if _KIND_OF_SERVICE.get(record.service, record.service) in controls.blocks:
        return "premium_blocked", 0
    printed = max(part.rate.price for part in whole.parts if part.rate.role == "premium")
    if controls.unit_limit is not None and printed > controls.unit_limit:
        return "premium_unit_limit", 0
    if record.service == "purchase" and _passes_payment_limit(record, printed, terms, state):
        return "payment_limit", 0
    room = to_motes(limit) - state.count(month, counters.PREMIUM)
    if cost <= room:
        return None, size
    return "premium_limit", largest(
        size, lambda part: _premium_motes(draft_units(record, price, state, part)) <= room
    )


def _passes_payment_limit(record: Record, amount: Decimal, terms: Terms, state: LineState) -> bool:
    euro = terms.euro_rate(day_of(record.started_at).year, state.euro_rates)
    if euro is None or terms.premium is None:
        return False
    this_month = state.spent(counters.PURCHASES, record.started_at) + amount
    return (
        amount > terms.premium.purchase_limit_eur * euro
        or this_month > terms.premium.monthly_purchase_limit_eur * euro
    )
