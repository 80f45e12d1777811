"""What a trip would cost a line, and what would make it cheaper."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from accounts.advice import milestones, purchases
from accounts.advice.history import DailyUse, usual_daily_use
from accounts.advice.itinerary import KINDS, Trip, UseKind, days_between, kind_of, records_on
from accounts.advice.milestones import Milestone
from accounts.advice.purchases import Purchase
from accounts.advice.rehearsal import (
    Rehearsed,
    abroad,
    charges_in,
    copy_of,
    cost_of,
    rehearse,
    state_ahead,
)
from accounts.advice.trip_fair_use import FairUseEffect, effect_on_fair_use
from accounts.agenda.catching_up import settle
from accounts.fair_use.indicators import DAY
from accounts.ledger.balances import balance_of
from accounts.packs.catalogue import on_sale_for
from accounts.packs.products import Product
from accounts.postpaid.queries import standing_of
from accounts.roaming.groups import is_in_group
from accounts.subscribers.models import Line
from rating.charges import Unrated
from rating.controls import Dated, RoamingControls
from rating.home import day_of, start_of
from rating.money import ZERO, from_motes, shown
from rating.records import SERVICES
from rating.state import LineState


class Stay(NamedTuple):
    place: str
    days: int
    costs: dict[UseKind, Decimal]
    unpriced: list[UseKind]
    """What the tariff does not offer there. It is not in the costs."""

    @property
    def total(self) -> Decimal:
        return sum(self.costs.values(), ZERO)


class Saving(NamedTuple):
    purchases: Sequence[Purchase]
    total: Decimal
    """The trip with these packs, their fees included."""
    saved: Decimal

    @property
    def product(self) -> Product:
        return self.purchases[0].product

    @property
    def fees(self) -> Decimal:
        return sum((purchase.fee for purchase in self.purchases), ZERO)


@dataclass(frozen=True)
class TripPlan:
    trip: Trip
    stays: list[Stay]
    total: Decimal
    """All of the usage, with every block lifted."""
    total_if_blocked: Decimal
    milestones: list[Milestone]
    savings: list[Saving]
    fair_use: FairUseEffect | None
    controls: RoamingControls
    shortfall: Decimal
    """What a prepaid balance lacks for the trip, and for usage and renewals until it ends."""


def plan_trip(*, line: Line, trip: Trip, now: datetime) -> TripPlan:
    settle(line, now=now)
    journey = _Journey(line, trip, now)
    rehearsed = journey.without_blocks()
    away, blocked = abroad(rehearsed), abroad(journey.with_blocks())
    stays = [_stay(place, trip, away) for place in trip.places]
    total = sum((stay.total for stay in stays), ZERO)
    met = [
        *milestones.pack_changes(journey.packs, journey.renewals),
        *milestones.limits_reached(away, journey.state),
        *milestones.blocks_met(blocked, line.tariff, journey.state),
    ]
    has_plan = standing_of(line, trip.last).subscription is not None
    lacking = journey.spent_besides + cost_of(rehearsed) - balance_of(line)
    return TripPlan(
        trip,
        stays,
        total,
        total_if_blocked=shown(cost_of(blocked)),
        milestones=milestones.in_order(met, trip, has_plan=has_plan),
        savings=sorted(journey.savings(away, total), key=lambda saving: saving.total),
        fair_use=effect_on_fair_use(line, trip, now=now),
        controls=journey.controls,
        shortfall=shown(max(lacking, ZERO)) if line.tariff.kind == "prepaid" else ZERO,
    )


class _Journey:
    """A line on the morning of a trip, after usual days at home until then."""

    def __init__(self, line: Line, trip: Trip, now: datetime) -> None:
        self._line, self._in_group = line, is_in_group(line)
        self._starts_at, ends_at = max(start_of(trip.first), now), start_of(trip.last + DAY)
        self.packs = purchases.running_packs(line, now=now)
        self.renewals = purchases.renewals_of(self.packs, until=ends_at)
        state = state_ahead(line, self.renewals, now=now, until=ends_at)
        self.controls = state.roaming.at(now) if state.roaming else RoamingControls()
        switched_on = replace(self.controls, data_off=False, roaming_off=False)
        self.state: LineState = replace(state, roaming=Dated(switched_on))
        usual = usual_daily_use(line, now=now) or DailyUse()
        before, self._records = (
            [record for day in days for record in records_on(day, trip, at_home=usual, now=now)]
            for days in (
                days_between(day_of(now) + DAY, trip.first - DAY),
                days_between(trip.first, trip.last),
            )
        )
        at_home = cost_of(rehearse(before, line.tariff, self.state))
        self.spent_besides = at_home + sum(renewal.fee for renewal in self.renewals)

    def with_blocks(self) -> list[Rehearsed]:
        return rehearse(self._records, self._line.tariff, copy_of(self.state))

    def without_blocks(self, bought: Sequence[Purchase] = ()) -> list[Rehearsed]:
        """With packs being tried, only the services that they give."""
        tariff = self._line.tariff
        more = purchases.granted_by(bought, tariff, scope="tried", in_group=self._in_group)
        allowances = purchases.never_blocking([*self.state.allowances, *more])
        state = replace(copy_of(self.state), allowances=allowances, roaming=None)
        given = purchases.services_of(bought[0].product) if bought else SERVICES
        return rehearse((each for each in self._records if each.service in given), tariff, state)

    def savings(self, away: Sequence[Rehearsed], total: Decimal) -> Iterator[Saving]:
        costly = (purchases.need_of(r, c.price) for r, c in charges_in(away) if c.motes)
        needs = [need for need in costly if need]
        held = {pack.code for pack in self.packs if pack.renews or pack.ends_at > self._starts_at}
        for product, _ in on_sale_for(self._line, now=self._starts_at):
            if product.one_at_a_time and product.code in held:
                continue
            bought = purchases.when_needed(product, needs, since=self._starts_at)
            if bought and (saving := self._best_number_of(bought, away, total)):
                yield saving

    def _best_number_of(
        self, bought: list[Purchase], away: Sequence[Rehearsed], total: Decimal
    ) -> Saving | None:
        given = purchases.services_of(bought[0].product)
        rest = total - cost_of(each for each in away if each[0].service in given)
        best, fees = None, sum(purchase.fee for purchase in bought)
        for copies in purchases.copies_of(bought[0].product):
            to_beat = best.total if best else total
            if rest + fees * copies >= to_beat:
                break
            cost = (
                shown(rest + cost_of(abroad(self.without_blocks(bought * copies)))) + fees * copies
            )
            if cost >= to_beat:
                break
            best = Saving(bought * copies, cost, total - cost)
        return best


def _stay(place: str, trip: Trip, away: Sequence[Rehearsed]) -> Stay:
    there = [(record, outcome) for record, outcome in away if record.country == place]
    motes: Counter[UseKind] = Counter()
    for record, charge in charges_in(there):
        motes[kind_of(record)] += charge.motes
    unpriced = {kind_of(record) for record, outcome in there if isinstance(outcome, Unrated)}
    return Stay(
        place,
        days=sum(place in trip.places_on(day) for day in days_between(trip.first, trip.last)),
        costs={kind: shown(from_motes(motes[kind])) for kind in KINDS if kind in motes},
        unpriced=[kind for kind in KINDS if kind in unpriced],
    )
