"""How the demo's subscribers top up, and pay their invoices."""

from datetime import datetime, time, timedelta
from decimal import Decimal
from functools import partial

from accounts.invoices.dues import bill_of, unpaid_among
from accounts.invoices.paying import record_transfer
from accounts.postpaid.months import first_of
from accounts.prepaid.topups import Source, top_up
from accounts.subscribers.models import Line
from portal.demo.persona import Act
from rating.home import day_of

_EVERY_DAYS = 9


def tops_up(amount: int, *, days_ago: int, at: time) -> Act:
    return Act(days_ago=days_ago, at=at, do=partial(top_up_in_a_shop, amount=amount))


def top_up_in_a_shop(line: Line, now: datetime, *, amount: int) -> None:
    key = f"demo:{line.number}:{now.isoformat()}:{amount}"
    top_up(line=line, amount=Decimal(amount), key=key, source=Source.PARTNER, now=now)


def paying_on_time(*, but_the_last: bool = False, days: int = 123) -> list[Act]:
    """The acts of somebody who looks for unpaid invoices every few days."""
    return [
        Act(days_ago=ago, at=time(6), do=partial(_pay, days_ago=ago, but_the_last=but_the_last))
        for ago in range(0, days, _EVERY_DAYS)
    ]


def _pay(line: Line, now: datetime, *, days_ago: int, but_the_last: bool) -> None:
    unpaid = unpaid_among(line.invoices.order_by("pk"))
    if but_the_last:
        this_month = first_of(day_of(now) + timedelta(days=days_ago))
        unpaid = unpaid.filter(month_date__lt=first_of(this_month - timedelta(days=1)))
    for invoice in unpaid:
        amount = bill_of(invoice, day_of(now)).unpaid
        record_transfer(line=line, amount=amount, reference=f"DEMO-{invoice.number}", now=now)
