"""A line's packs, plan and settings as they stood when each of its records was charged."""

from datetime import datetime, timedelta

from msgspec.structs import replace

from accounts.charging.state import load_states
from accounts.ledger.models import Entry
from accounts.ledger.posting import find_entries
from accounts.premium.models import EuroRate
from accounts.subscribers.models import Line
from rating.allowances import Allowance
from rating.charges import Charge
from rating.controls import Dated
from rating.home import day_of
from rating.records import Record
from rating.state import LineState

_DAY = timedelta(days=1)


class Past:
    def __init__(self, line: Line, first: datetime, last: datetime) -> None:
        """For records that started from `first` through `last`."""
        ends = [Record(started_at=moment, service="attach") for moment in (first - _DAY, last)]
        self._today = load_states([(line.id, record) for record in ends])[line.id]
        packs = list(line.packs.filter(ends_at__gt=first - _DAY, starts_at__lte=last))
        fees = find_entries(pack.key for pack in packs)
        self._fee_ids = {
            allowance.id: fees[pack.key].entry_id for pack in packs for allowance in pack.allowances
        }
        plans = (each for each in self._today.allowances if each.id not in self._fee_ids)
        self._plan_ends = {plan.ends_at for plan in plans}
        self._euro_rates = list(EuroRate.objects.all())

    def state_for(self, entry: Entry, charged: Charge, totals: LineState) -> LineState:
        """With the counters and sessions of `totals`.

        A record dated ahead of its arrival did not meet the settings that were made in between.
        """
        today, moment = self._today, min(entry.occurred_at, entry.recorded_at)
        running = (each for each in today.allowances if each.runs_at(entry.occurred_at))
        known_rates = (each for each in self._euro_rates if each.recorded_at <= entry.recorded_at)
        was_surcharged = any(part.rate.role == "fair_use" for part in charged.parts)
        return replace(
            totals,
            allowances=[_as_at(each, moment) for each in running if self._had(each, entry)],
            premium=today.premium and Dated(today.premium.at(moment)),
            roaming=today.roaming and Dated(today.roaming.at(moment)),
            euro_rates={each.year: each.rate for each in known_rates},
            surcharged=Dated(was_surcharged or self._would_be_surcharged(entry, charged)),
        )

    def has_later_euro_rate(self, entry: Entry) -> bool:
        return any(each.recorded_at > entry.recorded_at for each in self._euro_rates)

    def _had(self, allowance: Allowance, entry: Entry) -> bool:
        """A plan covers all of its first day, but not what was charged before it was taken out."""
        if allowance.id in self._fee_ids:
            return self._fee_ids[allowance.id] < entry.pk
        return (
            allowance.starts_at in self._plan_ends
            or day_of(entry.recorded_at) > day_of(allowance.starts_at)
            or any(key.startswith(f"{allowance.id}/") for key in entry.counts)
        )

    def _would_be_surcharged(self, entry: Entry, charged: Charge) -> bool:
        """A charge with nothing to surcharge does not show whether surcharges were in force."""
        periods = self._today.surcharged
        return not charged.surchargeable and periods is not None and periods.at(entry.occurred_at)


def _as_at(allowance: Allowance, moment: datetime) -> Allowance:
    if allowance.unblocked_at is not None and allowance.unblocked_at > moment:
        return replace(allowance, unblocked_at=None)
    return allowance
