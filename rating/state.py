"""All that rating needs to know about a line."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal

from msgspec import Struct

from rating import counters
from rating.allowances import UNLIMITED, Allowance
from rating.charges import Charge, Session, SessionKey
from rating.controls import Dated, PremiumControls, RoamingControls
from rating.home import day_around, day_of, month_of
from rating.money import from_motes
from rating.records import Record


class LineState(Struct, kw_only=True):
    """With nothing given: a bare line, with no packs, blocks or caps."""

    counters: dict[str, int] = {}
    sessions: dict[SessionKey, Session] = {}
    allowances: Sequence[Allowance] = ()
    premium: Dated[PremiumControls] | None = None
    euro_rates: Mapping[int, Decimal] | None = None
    """Rates by the year in which they were set, beside those that the tariff holds."""
    roaming: Dated[RoamingControls] | None = None
    surcharged: Dated[bool] | None = None
    """Whether fair-use surcharges are in force."""

    def apply(self, charge: Charge) -> None:
        if charge.counts:
            for key, added in charge.counts.items():
                self.counters[key] = self.counters.get(key, 0) + added
        if charge.sessions:
            self.sessions.update(charge.sessions)

    def count(self, scope: str, name: str) -> int:
        return self.counters.get(counters.key(scope, name), 0)

    def spent(self, name: str, moment: datetime) -> Decimal:
        """A monthly counter of money, such as `counters.PREMIUM`, in the month of a moment."""
        return from_motes(self.count(month_of(day_of(moment)), name))

    def allowances_at(self, moment: datetime) -> list[Allowance]:
        """Those that are running, in the order in which they are used."""
        running = [each for each in self.allowances if each.starts_at <= moment < each.ends_at]
        if len(running) > 1:
            running.sort(key=lambda allowance: allowance.turn)
        return running

    def left(self, allowance: Allowance, service: str) -> int:
        """Seconds, messages or kB left, or UNLIMITED."""
        size = allowance.size(service)
        return size if size == UNLIMITED else max(0, size - self.count(allowance.id, service))

    def eu_data_left(self, allowance: Allowance, moment: datetime) -> int:
        """Use at home eats into the EU limit only once the pack has less left than the limit."""
        limit = allowance.eu_limit_at(moment)
        if limit != UNLIMITED:
            limit = max(0, limit - self.count(allowance.id, counters.EU_DATA))
        return min(limit, self.left(allowance, counters.DATA))

    def is_begun(self, allowance: Allowance) -> bool:
        """False only for a later tier whose fee has not been paid yet."""
        return not allowance.opening_fee or self.count(allowance.id, counters.DATA) > 0


def session_days(record: Record) -> list[date]:
    """The Polish days on which a record is billed: more than one only for data past midnight."""
    first = day_around(record.started_at)
    if record.service != "data" or (
        (end := record.started_at + timedelta(0, record.seconds)) <= first.ends_at
    ):
        return [first.date]
    later = (day_of(end - timedelta.resolution) - first.date).days
    return [first.date + timedelta(days) for days in range(later + 1)]
