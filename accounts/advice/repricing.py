"""One line's records on one tariff, rated under many sets of allowances with little work.

Every amount comes from `rate`. The saving is in what need not be rated again: records that no
allowance can pay for, services whose allowances are the same as before, and days of data that
are billed alike whether they are one record or hundreds.
"""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property

from msgspec.structs import replace

from accounts.advice.purchases import Need, need_of
from accounts.advice.rehearsal import motes_in, rehearse
from rating.allowances import Allowance
from rating.catalogue import Tariff
from rating.catalogue.editions import Edition
from rating.charges import Charge, SessionKey
from rating.engine import rate
from rating.engine.volumes import slices_of
from rating.home import day_of
from rating.money import from_motes
from rating.prices import KB, Price
from rating.records import Record
from rating.state import LineState


class PricesOfDay(Tariff):
    """A tariff that has one day's edition for all dates."""

    def __init__(self, tariff: Tariff, day: date) -> None:
        vars(self).update(vars(tariff))
        self._only = tariff.edition_on(day)

    def edition_at(self, moment: datetime) -> Edition | None:
        return self._only


@dataclass
class _Run:
    """Data records in a row, of one day and at one price."""

    day: date
    price: Price
    records: list[Record]
    kb: int = 0
    bare_motes: int = 0
    shares_a_session: bool = False
    """With another run, which needs the session's totals as its own records left them."""

    @cached_property
    def as_one(self) -> Record:
        size = self.kb * KB
        return replace(self.records[0], bytes_up=0, bytes_down=size, seconds=0, session="")


class Repricer:
    def __init__(self, tariff: Tariff, records: Sequence[Record]) -> None:
        self.tariff = tariff
        self.unpriced: list[int] = []
        """The places, among the records, of those for which the tariff has no price."""
        self._needs: dict[Hashable, Need] = {}
        self._units: dict[str, list[Record]] = defaultdict(list)
        self._runs: list[_Run] = []
        self._run_of_session: dict[SessionKey, _Run] = {}
        self._bare: Counter[str] = Counter()
        self._known: dict[Hashable, int] = {}
        state = LineState()
        for place, record in enumerate(records):
            charge = rate(record, tariff, state)
            if isinstance(charge, Charge):
                self._sort(record, charge, state)
                state.apply(charge)
            else:
                self.unpriced.append(place)
        self._has_eu_data = any(run.price.area == "eu" for run in self._runs)
        self._world_data = sum(run.bare_motes for run in self._runs if run.price.area == "world")

    @property
    def needs(self) -> list[Need]:
        """The first of each day, service and zone."""
        return list(self._needs.values())

    def least(self, *, with_roaming_packs: bool) -> Decimal:
        """What no allowance can lower."""
        return from_motes(self._bare[""] + (0 if with_roaming_packs else self._world_data))

    def cost_with(self, allowances: Sequence[Allowance]) -> Decimal:
        by_service = (self._motes_of(service, allowances) for service in [*self._units, "data"])
        return from_motes(self._bare[""] + sum(by_service))

    def _sort(self, record: Record, charge: Charge, state: LineState) -> None:
        price, day = charge.price, day_of(record.started_at)
        service: str = record.service
        if service == "data":
            if not self._runs or self._runs[-1].day != day or self._runs[-1].price is not price:
                self._runs.append(_Run(day, price, []))
            run = self._runs[-1]
            run.records.append(record)
            for one in slices_of(record, price, state):
                run.kb += one.kb
                if one.key and (first := self._run_of_session.setdefault(one.key, run)) is not run:
                    first.shares_a_session = run.shares_a_session = True
            run.bare_motes += charge.motes
        elif price.in_packs or price.regulator:
            self._units[service].append(record)
        else:
            service = ""
        self._bare[service] += charge.motes
        if charge.motes and (need := need_of(record, price)):
            self._needs.setdefault((day, service, price.zone), need)

    def _motes_of(self, service: str, allowances: Sequence[Allowance]) -> int:
        giving = [each for each in allowances if _gives(each, service)]
        if not giving:
            return self._bare[service]
        key = (service, *(self._as_seen_by(service, each) for each in giving))
        if key not in self._known:
            state = LineState(allowances=giving)
            self._known[key] = (
                self._rate_runs(state)
                if service == "data"
                else self._rate_each(self._units[service], state)
            )
        return self._known[key]

    def _as_seen_by(self, service: str, one: Allowance) -> Hashable:
        seen = one.starts_at, one.ends_at, one.zones, one.size(service), one.free_units.get(service)
        if service != "data":
            return seen
        return seen, one.opening_fee, self._has_eu_data and (one.eu_data, one.eu_ends_at)

    def _rate_runs(self, state: LineState) -> int:
        bounds = ((each.starts_at, each.ends_at, each.eu_ends_at) for each in state.allowances)
        changes = sorted({moment for some in bounds for moment in some if moment})
        return sum(self._rate_run(run, state, changes) for run in self._runs)

    def _rate_run(self, run: _Run, state: LineState, changes: Sequence[datetime]) -> int:
        first, last = (bisect_right(changes, run.records[end].started_at) for end in (0, -1))
        if first == last and not run.shares_a_session:
            whole = rate(run.as_one, self.tariff, state)
            assert isinstance(whole, Charge)
            if not run.price.bands and not _draws_on_allowances(whole):
                return run.bare_motes
            if not _is_rounded(whole):
                state.apply(whole)
                return whole.motes
        return self._rate_each(run.records, state)

    def _rate_each(self, records: Sequence[Record], state: LineState) -> int:
        return motes_in(rehearse(records, self.tariff, state))


def _gives(allowance: Allowance, service: str) -> bool:
    if service in allowance.free_units:
        return True
    return service in ("voice", "sms", "mms", "data") and allowance.size(service) > 0


def _draws_on_allowances(charge: Charge) -> bool:
    return any(part.payer or part.rate.role == "overage" for part in charge.parts)


def _is_rounded(charge: Charge) -> bool:
    """Each record is rounded to a grosz, so several of them do not cost what their sum does."""
    rates = (part.rate for part in charge.parts if part.shares)
    return any(not each.exact and each.unit != "once" for each in rates)
