"""The money that pays for the demo's usage."""

from datetime import datetime, timedelta
from math import ceil

from django.db.models import Sum
from django.db.models.functions import TruncMonth

from accounts.charging.reopening import OPENING_KEY_PREFIX
from accounts.ledger.balances import balance_of
from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.subscribers.locks import lock_lines
from accounts.subscribers.models import Line
from portal.demo.persona import DemoLine
from rating.home import HOME_TIME
from rating.money import ZERO, shown

_ROUND_SUM = 5
_PAID_AFTER = timedelta(days=40, hours=18)
"""From a month's start to about the 10th of the next."""


def fund_line(demo: DemoLine, *, now: datetime) -> None:
    line = lock_lines([demo.number])[demo.number]
    if line.tariff.kind == "prepaid":
        post_entries([_opening_balance(line, demo.left_with)], now=now)
    else:
        post_entries([each for each in _payments(line) if each.occurred_at <= now], now=now)


def _opening_balance(line: Line, left_with: int) -> Posting:
    needed = left_with - balance_of(line)
    return Posting(
        line_id=line.pk,
        kind=Kind.OPENING_BALANCE,
        key=OPENING_KEY_PREFIX + line.number,
        occurred_at=line.opened_at,
        gross=ZERO + ceil(needed / _ROUND_SUM) * _ROUND_SUM,
    )


def _payments(line: Line) -> list[Posting]:
    months = line.entries.values_list(TruncMonth("occurred_at", tzinfo=HOME_TIME))
    return [
        Posting(
            line_id=line.pk,
            kind=Kind.PAYMENT,
            key=f"demo-payment:{line.number}:{month:%Y-%m}",
            occurred_at=month + _PAID_AFTER,
            gross=shown(-total),
        )
        for month, total in months.annotate(Sum("gross"))
    ]
