"""Would a line pay less on another tariff, plan or pack?"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Sum

from accounts.advice.bills import Bill, Past
from accounts.advice.deals import Deal, deals_of, rests_on_stand_in, tariffs_in_force
from accounts.advice.history import first_day_of_use
from accounts.advice.options import Option, option_of
from accounts.agenda.catching_up import settle
from accounts.fair_use.indicators import DAY, Window, window_before
from accounts.ledger.models import TRANSFERS
from accounts.postpaid.queries import members_of, standing_of
from accounts.subscribers.models import Line
from rating.catalogue import Tariff
from rating.home import day_of, start_of
from rating.money import ZERO, shown

MOST_MONTHS = 3
LEAST_SAVING = Decimal(1)
"""A month. Less than that is within the error of the estimate, and not worth a change."""


class NotCompared(NamedTuple):
    holder: Line | None = None
    """The line is on this one's plan, and is compared with it."""
    ready_date: date | None = None
    """When it will have a month of usage."""


@dataclass(frozen=True)
class Comparison:
    window: Window
    months: int
    numbers: int
    records: int
    really_paid: Decimal
    """A month, on average."""
    present: Option
    others: list[Option]
    """The cheapest first."""
    bound_until: date | None
    stand_ins: list[Tariff]
    too_small: int
    """How many plans have no room for all the numbers."""

    @property
    def cheaper(self) -> list[Option]:
        return [each for each in self.others if each.total <= self.present.total - LEAST_SAVING]

    @property
    def best(self) -> Option | None:
        """None when the answer is to stay."""
        return next(iter(self.cheaper), None)

    @property
    def best_without_contract(self) -> Option | None:
        free = (each for each in self.cheaper if not each.binds_months)
        return next(free, None)


def compare_offers(*, line: Line, now: datetime) -> Comparison | NotCompared:
    """The holder of a plan is compared together with its members."""
    settle(line, now=now)
    today = day_of(now)
    standing = standing_of(line, today)
    if standing.membership:
        return NotCompared(holder=standing.holder)
    lines = [line, *dict.fromkeys(member.line for member in members_of(line, today))]
    since = min(filter(None, map(first_day_of_use, lines)), default=None)
    if since is None:
        return NotCompared()
    if not (months := _whole_months(since, today)):
        return NotCompared(ready_date=_ready_date(since, today))
    window, plan = window_before(today, months=months), standing.subscription
    pasts = [Past(each, window, months, now=now) for each in lines]
    if not any(past.records for past in pasts):
        return NotCompared()
    own = Deal(line.tariff, today, *((plan.plan_id, plan.months) if plan else ()))
    tariffs = tariffs_in_force(today)
    stand_ins = [each for each in tariffs if rests_on_stand_in(each)]
    deals = [deal for each in tariffs if each not in stand_ins for deal in deals_of(each, today)]
    fitting = [deal for deal in deals if deal.has_room_for(len(lines))]
    present, *others = _distinct(
        option_of(deal, bills, own=own, months=months)
        for deal, bills in _bills(pasts, own, fitting)
    )
    return Comparison(
        window,
        months,
        numbers=len(lines),
        records=sum(len(past.records) for past in pasts),
        really_paid=shown(sum((_spent(each, window) for each in lines), ZERO) / months),
        present=present,
        others=sorted(others, key=lambda each: (each.total, each.binds_months, len(each.packs))),
        bound_until=plan.term_last_date if plan and plan.binds_on(today) else None,
        stand_ins=stand_ins,
        too_small=len({(d.tariff, d.plan_id) for d in deals if d not in fitting}),
    )


def _bills(
    pasts: Sequence[Past], own: Deal, deals: Sequence[Deal]
) -> Iterator[tuple[Deal, list[Bill]]]:
    """What the line has now comes first. A pack on its own is tried for the first number."""
    held = [past.bill(own, past.as_held()) for past in pasts]
    yield own, held
    yield own, [past.best_bill(own, bill.bought) for past, bill in zip(pasts, held, strict=True)]
    for bill in [pasts[0].bill(own), *pasts[0].bill_with_each_pack(own)]:
        yield own, [bill, *held[1:]]
    fewest_seats = min((deal.seats for deal in deals if deal.seats), default=0)
    for deal in [own, *sorted(deals, key=lambda deal: deal.seats)]:
        price = Past.best_bill if deal.seats <= fewest_seats else Past.bill_like_its_size
        yield deal, [price(past, deal) for past in pasts]
        if deal != own and not deal.plan_id and len(pasts) == 1:
            for bill in [pasts[0].bill(deal), *pasts[0].bill_with_each_pack(deal)]:
                yield deal, [bill]


def _distinct(options: Iterator[Option]) -> list[Option]:
    seen: dict[object, Option] = {}
    for option in options:
        seen.setdefault((option.deal, frozenset(option.packs), option.total), option)
    return list(seen.values())


def _whole_months(since: date, today: date) -> int:
    """A line may have been silent for the first day of each."""
    fitting = (
        months
        for months in range(MOST_MONTHS, 0, -1)
        if since <= window_before(today, months=months).first + months * DAY
    )
    return next(fitting, 0)


def _ready_date(since: date, today: date) -> date:
    day = max(since, today)
    while not _whole_months(since, day):
        day += DAY
    return day


def _spent(line: Line, window: Window) -> Decimal:
    entries = line.entries.filter(
        line.since_transfer("occurred_at"),
        occurred_at__gte=start_of(window.first),
        occurred_at__lt=start_of(window.last + DAY),
    ).exclude(kind__in=TRANSFERS)
    return ZERO - Decimal(entries.aggregate(gross=Sum("gross", default=ZERO))["gross"])
