"""This month's spending, by day and by what it went on."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Any, NamedTuple

from django.db.models import Case, Q, QuerySet, Sum, Value, When
from django.db.models.functions import TruncDate

from accounts.ledger.models import Entry
from accounts.subscribers import prepared
from accounts.subscribers.models import Line
from portal.pages import formats
from portal.pages.drawings import Bar
from portal.pages.history.categories import SPENDING, SPENT_ON
from portal.pages.history.periods import Period, month_around
from portal.pages.remembering import remembered
from rating.home import HOME_TIME, start_of
from rating.money import ZERO, shown

_LABELS = {day: str(day) for day in (1, 5, 10, 15, 20, 25, 30)}


class Share(NamedTuple):
    category: str
    label: str
    amount: Decimal


@dataclass(frozen=True)
class Spending:
    month: Period
    total: Decimal
    shares: list[Share]
    days: list[Bar]


@prepared.compiled
def _spent(line_id: int, since: datetime, until: datetime) -> QuerySet[Any]:
    """By day and by place in `SPENT_ON`. All that it reads is in two indexes."""
    entries = Entry.objects.filter(
        SPENDING, ~Q(gross=0), line=line_id, occurred_at__gte=since, occurred_at__lt=until
    )
    category = Case(*(When(of.entries, Value(place)) for place, of in enumerate(SPENT_ON.values())))
    dated = entries.values_list(TruncDate("occurred_at", tzinfo=HOME_TIME), category)
    return dated.annotate(Sum("gross"))


def spending_in_month(line: Line, today: date) -> Spending:
    month = month_around(today)
    since = max(start_of(month.first), line.seen_since)
    by_day: dict[date, Decimal] = defaultdict(Decimal)
    by_category: dict[int, Decimal] = defaultdict(Decimal)
    for day, category, gross in _spent(line.id, since, start_of(month.end)):
        by_day[day] -= gross
        by_category[category] -= gross
    shares = [
        Share(name, str(of.label), amount)
        for place, (name, of) in enumerate(SPENT_ON.items())
        if place in by_category and (amount := shown(by_category[place]))
    ]
    return Spending(
        month,
        total=sum(by_day.values(), ZERO),
        shares=sorted(shares, key=lambda share: -share.amount),
        days=_bars(month, by_day),
    )


def _bars(month: Period, by_day: Mapping[date, Decimal]) -> list[Bar]:
    return [
        Bar([spent], f"{name}: {formats.money(spent)}", empty.label)
        if (spent := by_day.get(day))
        else empty
        for day, name, empty in _days_of(month)
    ]


@remembered
def _days_of(month: Period) -> list[tuple[date, str, Bar]]:
    """Each with its name, and its bar while nothing is spent."""
    days = (month.first + timedelta(days=past) for past in range((month.end - month.first).days))
    return [
        (day, formats.dated(day, "d MMM"), Bar((), "", _LABELS.get(day.day, ""))) for day in days
    ]
