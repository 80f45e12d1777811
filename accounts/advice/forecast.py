"""When a prepaid balance will run out, if the last weeks repeat."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from itertools import cycle
from typing import Literal, NamedTuple

from msgspec.structs import replace

from accounts.advice.history import first_day_of_use, load_used, moved
from accounts.advice.itinerary import days_between
from accounts.advice.purchases import Purchase, never_blocking, renewals_of, running_packs
from accounts.advice.rehearsal import cost_of, rehearse, state_ahead
from accounts.agenda.catching_up import settle
from accounts.fair_use.indicators import DAY, Window
from accounts.ledger.balances import balance_of
from accounts.prepaid.fees import fee_after
from accounts.prepaid.periods import days_after
from accounts.prepaid.validity import status_of
from accounts.roaming.status import status_of as roaming_status_of
from accounts.subscribers.models import Line
from rating.home import HOME, day_of, start_of
from rating.money import ZERO, shown
from rating.prices import Text
from rating.records import Record

PATTERN_DAYS = 28
DAYS_AHEAD = 180

Ending = Literal["spent", "renewal", "validity", "lasts", "empty", "not_valid"]


class FeeAhead(NamedTuple):
    day: date
    amount: Decimal
    pack: Text | None = None
    """None for the fee that extends validity."""


class PastDay(NamedTuple):
    day: date
    records: list[Record]


@dataclass
class Forecast:
    today: date
    balance: Decimal
    pattern_days: int = 0
    """How many past days it repeats. Zero for a line with no recent usage."""
    ending: Ending = "lasts"
    day: date = date.max
    """Of the ending."""
    usage: Decimal = ZERO
    fees: list[FeeAhead] = field(default_factory=list)
    unpaid: FeeAhead | None = None
    """The renewal that the balance will not cover."""

    @property
    def left(self) -> Decimal:
        return shown(self.balance - self.usage - sum(fee.amount for fee in self.fees))

    @property
    def days_left(self) -> int:
        return (self.day - self.today).days

    @property
    def daily_usage(self) -> Decimal:
        return shown(self.usage / max(self.days_left, 1))


def forecast_balance(*, line: Line, now: datetime) -> Forecast:
    """Of a prepaid line that is never topped up."""
    settle(line, now=now)
    today, status = day_of(now), status_of(line, now=now)
    forecast = Forecast(today, balance_of(line), day=today)
    if status.state != "active" or status.valid_until is None:
        forecast.ending = "not_valid"
    elif forecast.left <= 0:
        forecast.ending = "empty"
    else:
        _Future(line, forecast, status.valid_until, now).live()
    return forecast


class _Future:
    def __init__(self, line: Line, forecast: Forecast, valid_until: date, now: datetime) -> None:
        self._tariff, self._forecast, self._valid_until = line.tariff, forecast, valid_until
        until = start_of(forecast.today + (DAYS_AHEAD + 1) * DAY)
        self._renewals = renewals_of(running_packs(line, now=now), until=until)
        state = state_ahead(line, self._renewals, now=now, until=until)
        self._state = replace(state, allowances=never_blocking(state.allowances))
        self._pattern = _pattern_of(line, now)
        forecast.pattern_days = len(self._pattern)

    def live(self) -> None:
        forecast = self._forecast
        pattern = cycle(self._pattern or [PastDay(forecast.today, [])])
        for day in days_between(forecast.today, forecast.today + DAYS_AHEAD * DAY):
            forecast.day = day
            records = _repeated(next(pattern), day) if day > forecast.today else []
            if ending := next(self._endings_on(day, records), None):
                forecast.ending = ending
                return

    def _endings_on(self, day: date, records: Sequence[Record]) -> Iterator[Ending]:
        """A renewal at the midnight that ends validity comes before the extension fee."""
        forecast, midnight = self._forecast, start_of(day)
        due = [renewal for renewal in self._renewals if day_of(renewal.at) == day]
        yield from self._renew([renewal for renewal in due if renewal.at == midnight])
        if day > self._valid_until:
            if fee := fee_after(self._valid_until, tariff=self._tariff, balance=forecast.left):
                forecast.fees.append(FeeAhead(day, fee.amount))
                self._valid_until = fee.details.valid_until
            else:
                yield "validity"
        yield from self._renew([renewal for renewal in due if renewal.at > midnight])
        forecast.usage += cost_of(rehearse(records, self._tariff, self._state))
        if forecast.left <= 0:
            yield "spent"

    def _renew(self, renewals: Sequence[Purchase]) -> Iterator[Ending]:
        for renewal in renewals:
            fee = FeeAhead(day_of(renewal.at), renewal.fee, renewal.product.name)
            if fee.amount > self._forecast.left:
                self._forecast.unpaid = fee
                yield "renewal"
            elif fee.amount:
                self._forecast.fees.append(fee)
            if days := renewal.product.validity_days:
                self._valid_until = max(self._valid_until, days_after(fee.day, days))


def _pattern_of(line: Line, now: datetime) -> list[PastDay]:
    """The last weeks. A trip that is over does not repeat."""
    today = day_of(now)
    window = Window(max(today - PATTERN_DAYS * DAY, first_day_of_use(line) or today), today - DAY)
    by_day: dict[date, list[Record]] = defaultdict(list)
    for record, _ in load_used(line, window):
        by_day[day_of(record.started_at)].append(record)
    days = [PastDay(day, by_day.get(day, [])) for day in days_between(*window)] if by_day else []
    if roaming_status_of(line, now=now).is_abroad:
        return days
    return [day for day in days if all(record.country == HOME for record in day.records)]


def _repeated(past: PastDay, day: date) -> list[Record]:
    return [replace(r, started_at=moved(r.started_at, day - past.day)) for r in past.records]
