"""This month's spending, by day and by what it went on."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Sum
from django.db.models.functions import TruncDate

from accounts.subscribers.models import Line
from portal.pages import formats
from portal.pages.drawings import Bar
from portal.pages.history.categories import SPENDING, SPENT_ON
from portal.pages.history.periods import Period, month_around
from rating.home import HOME_TIME
from rating.money import ZERO, shown

_LABELLED_DAYS = (1, 5, 10, 15, 20, 25, 30)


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


def spending_in_month(line: Line, today: date) -> Spending:
    month = month_around(today)
    entries = line.entries.filter(month.entries, line.since_transfer("occurred_at"))
    sums = {name: -Sum("gross", filter=of.entries, default=ZERO) for name, of in SPENT_ON.items()}
    dated = entries.filter(SPENDING).values(day=TruncDate("occurred_at", tzinfo=HOME_TIME))
    rows = list(dated.annotate(spent=-Sum("gross"), **sums))
    by_day = {row["day"]: row["spent"] for row in rows}
    shares = [
        Share(name, str(of.label), shown(sum((row[name] for row in rows), ZERO)))
        for name, of in SPENT_ON.items()
    ]
    days = (month.first + timedelta(days=past) for past in range((month.end - month.first).days))
    return Spending(
        month,
        total=sum(by_day.values(), ZERO),
        shares=sorted((share for share in shares if share.amount), key=lambda share: -share.amount),
        days=[_bar(day, by_day.get(day, ZERO)) for day in days],
    )


def _bar(day: date, spent: Decimal) -> Bar:
    text = f"{formats.short_day(day)}: {formats.money(spent)}" if spent else ""
    return Bar([spent], text, label=str(day.day) if day.day in _LABELLED_DAYS else "")
