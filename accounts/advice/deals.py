"""The tariffs and plans on offer, and what each asks whatever the usage."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

from msgspec.structs import replace

from accounts.postpaid.allowances import allowance_from
from accounts.postpaid.plans import PricedPlan, plans_on_offer, price_plan
from accounts.subscribers.tariffs import catalogue
from rating.allowances import Allowance
from rating.catalogue import Tariff
from rating.home import first_of_next_month, start_of
from rating.money import ZERO

OPEN_ENDED_MONTHS = 12
"""Over how long an activation fee is spread when no contract says."""


@dataclass(frozen=True)
class Deal:
    """A tariff, with a plan and a length of contract if it has plans."""

    tariff: Tariff
    day: date
    plan_id: str = ""
    months: int = 0

    @property
    def priced(self) -> PricedPlan | None:
        if not self.plan_id:
            return None
        return price_plan(self.tariff, self.plan_id, self.months, self.day)

    @property
    def monthly(self) -> Decimal:
        return self.priced.monthly if self.priced else ZERO

    @property
    def activation_months(self) -> int:
        return self.months or OPEN_ENDED_MONTHS

    @property
    def seats(self) -> int:
        """Zero without a plan, where each number stands alone."""
        return self.priced.plan.numbers if self.priced else 0

    @property
    def size(self) -> tuple[Tariff, int]:
        """The same for plans that give each number as much data."""
        return self.tariff, self.priced.plan.data if self.priced else 0

    def has_room_for(self, numbers: int) -> bool:
        return not self.seats or self.seats >= numbers

    def allowances(self, *, first: date, end: date) -> Iterator[Allowance]:
        """One number's, for whole months."""
        while self.priced and first < end:
            starts_at, ends_at = start_of(first), start_of(first_of_next_month(first))
            eu_ends_at = start_of(first + timedelta(days=self.priced.rules.eu_limit_days))
            yield replace(
                allowance_from(self.tariff, self.plan_id, self.months, self.day),
                id=f"plan-{first}",
                starts_at=starts_at,
                ends_at=ends_at,
                eu_ends_at=eu_ends_at if eu_ends_at < ends_at else None,
            )
            first = first_of_next_month(first)


def rests_on_stand_in(tariff: Tariff) -> bool:
    """Borrowed terms do not count, only borrowed prices."""
    return any(layer.stand_in and not layer.only_terms for layer in tariff.layer_refs)


def tariffs_in_force(day: date) -> list[Tariff]:
    return [tariff for tariff in catalogue().values() if tariff.edition_on(day)]


def deals_of(tariff: Tariff, day: date) -> list[Deal]:
    """A tariff that has plans is sold only with one."""
    plans = plans_on_offer(tariff, day).items()
    deals = [Deal(tariff, day, name, months) for name, plan in plans for months in plan.monthly]
    return deals or [Deal(tariff, day)]
