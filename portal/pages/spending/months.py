"""Half a year of spending, by month and by what it went on."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from django.db.models import DateField, Min, Sum
from django.db.models.functions import TruncMonth

from accounts.subscribers.models import Line
from portal.pages import formats
from portal.pages.drawings import Bar, Column, lay_out_bars, percent
from portal.pages.history.categories import SPENDING, SPENT_ON
from portal.pages.history.periods import Period, entries_between, month_around
from portal.pages.home.spending import Share
from rating.home import HOME_TIME, day_of
from rating.money import ZERO, shown

MONTHS_SHOWN = 6


class Month(NamedTuple):
    period: Period
    total: Decimal
    shares: list[Share]

    @property
    def bar(self) -> Bar:
        kinds = (f"{one.label} {formats.money(one.amount)}" for one in self.shares if one.amount)
        text = "; ".join([f"{self.period.label}: {formats.money(self.total)}", *kinds])
        return Bar(
            [one.amount for one in self.shares], text, formats.dated(self.period.first, "LLL")
        )


class Slot(NamedTuple):
    """A month's column, and the whole strip around it that is its link."""

    month: Month
    column: Column
    left: str
    width: str


@dataclass(frozen=True)
class Chart:
    months: list[Month]
    earlier: Period | None
    later: Period | None

    @property
    def total(self) -> Decimal:
        return sum((month.total for month in self.months), ZERO)

    @property
    def kinds(self) -> list[Share]:
        by_kind = zip(*(month.shares for month in self.months), strict=True)
        return [one[0]._replace(amount=sum((s.amount for s in one), ZERO)) for one in by_kind]

    @property
    def slots(self) -> list[Slot]:
        count, columns = len(self.months), lay_out_bars([month.bar for month in self.months])
        return [
            Slot(month, column, percent(place, count), percent(1, count))
            for place, (month, column) in enumerate(zip(self.months, columns, strict=True))
        ]


def chart_of(line: Line, *, last: date, today: date) -> Chart | None:
    """The months through that of `last`. None for a line that has never paid for anything."""
    spending = line.entries.filter(SPENDING, line.since_transfer("occurred_at")).exclude(gross=0)
    if (first_at := spending.aggregate(at=Min("occurred_at"))["at"]) is None:
        return None
    since = min(day_of(first_at), today)
    periods = [month_around(min(max(last, since), today))]
    while len(periods) < MONTHS_SHOWN and periods[0].first > since:
        periods.insert(0, _month_before(periods[0]))
    sums = (
        spending.filter(entries_between(periods[0].first, periods[-1].end))
        .values(month=TruncMonth("occurred_at", output_field=DateField(), tzinfo=HOME_TIME))
        .annotate(
            total=-Sum("gross"),
            **{name: -Sum("gross", filter=of.entries) for name, of in SPENT_ON.items()},
        )
    )
    by_month = {row["month"]: row for row in sums}
    return Chart(
        [_month(period, by_month.get(period.first, {})) for period in periods],
        earlier=_month_before(periods[0]) if periods[0].first > since else None,
        later=_months_on(periods[-1], today) if periods[-1].end <= today else None,
    )


def _month(period: Period, sums: dict[str, Decimal | None]) -> Month:
    shares = [Share(n, str(of.label), shown(sums.get(n) or ZERO)) for n, of in SPENT_ON.items()]
    return Month(period, shown(sums.get("total") or ZERO), shares)


def _month_before(period: Period) -> Period:
    return month_around(period.first - timedelta(days=1))


def _months_on(period: Period, today: date) -> Period:
    for _ in range(MONTHS_SHOWN):
        period = month_around(min(period.end, today))
    return period
