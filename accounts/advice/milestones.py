"""The days of a trip on which something changes."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple

from accounts.advice.itinerary import Trip
from accounts.advice.purchases import Purchase
from accounts.advice.rehearsal import Rehearsed, charges_in
from accounts.packs.models import Pack
from rating import counters
from rating.catalogue import Tariff
from rating.charges import Charge
from rating.home import day_of, first_of_next_month, month_of
from rating.prices import Text
from rating.state import LineState

Kind = Literal[
    "new_month", "renewal", "pack_end", "eu_limit", "eu_lapse", "data_used", "pack_block", "cap"
]


class Milestone(NamedTuple):
    day: date
    kind: Kind
    name: Text | None = None
    amount: Decimal | None = None


def limits_reached(rehearsed: Iterable[Rehearsed], state: LineState) -> Iterator[Milestone]:
    """Once for each allowance. An EU limit that was spent before the trip is met on arrival."""
    met: set[str] = set()
    for record, charge in charges_in(rehearsed):
        day, told = day_of(record.started_at), {(s.kind, s.key) for s in charge.signals}
        for pack in state.allowances:
            data, eu_data = (counters.key(pack.id, of) for of in (counters.DATA, counters.EU_DATA))
            if ("allowance_used", data) in told:
                met.add(pack.id)
                yield Milestone(day, "data_used", pack.name)
            elif pack.id in met or eu_data not in charge.counts:
                continue
            elif ("eu_data_used", pack.id) in told or _is_beyond_limit(charge):
                met.add(pack.id)
                has_lapsed = pack.eu_ends_at is not None and record.started_at >= pack.eu_ends_at
                yield Milestone(day, "eu_lapse" if has_lapsed else "eu_limit", pack.name)


def blocks_met(
    rehearsed: Iterable[Rehearsed], tariff: Tariff, state: LineState
) -> Iterator[Milestone]:
    """Once for each blocking pack, and once a month for the cap."""
    met: set[str] = set()
    for record, charge in charges_in(rehearsed):
        at = record.started_at
        blocks = [signal for signal in charge.signals if signal.kind == "roaming_data_blocked"]
        if pack := next((signal.payer for signal in blocks if signal.payer), None):
            key, block = pack.id, Milestone(day_of(at), "pack_block", pack.name)
        elif state.roaming and (blocks or charge.waiver):
            cap = state.roaming.at(at).cap_at(at, tariff.terms_at(at).roaming_data_cap)
            key, block = month_of(day_of(at)), Milestone(day_of(at), "cap", amount=cap)
        else:
            continue
        if key not in met:
            met.add(key)
            yield block


def pack_changes(packs: Iterable[Pack], renewals: Iterable[Purchase]) -> Iterator[Milestone]:
    for pack in packs:
        if not pack.renews:
            yield Milestone(day_of(pack.ends_at), "pack_end", pack.product.name)
    for renewal in renewals:
        yield Milestone(day_of(renewal.at), "renewal", renewal.product.name, renewal.fee)


def in_order(milestones: Sequence[Milestone], trip: Trip, *, has_plan: bool) -> list[Milestone]:
    """Those within the trip. A new month matters to a plan, and after the cap was reached."""
    months, day = [], trip.first
    while (day := first_of_next_month(day)) <= trip.last:
        if has_plan or any(each.kind == "cap" and each.day < day for each in milestones):
            months.append(Milestone(day, "new_month"))
    within = (each for each in [*months, *milestones] if trip.first <= each.day <= trip.last)
    return sorted(dict.fromkeys(within), key=lambda each: each.day)


def _is_beyond_limit(charge: Charge) -> bool:
    return any(part.rate.role == "overage" for part in charge.parts)
