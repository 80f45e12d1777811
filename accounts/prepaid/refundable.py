"""What an expired account can get back, and until when (Prawo komunikacji elektronicznej, 331)."""

from collections.abc import Collection
from datetime import date
from decimal import Decimal

from django.db.models import Sum

from accounts.ledger.models import TRANSFERS, Balance, Entry
from accounts.prepaid.periods import days_after
from accounts.subscribers.models import Line
from rating.home import add_months
from rating.money import ZERO, shown

MONTHS_TO_ASK = 6


def last_day_to_ask(passive_until: date) -> date:
    return add_months(days_after(passive_until, 1), MONTHS_TO_ASK)


def refundable_of(line: Line) -> Decimal:
    return load_refundable([line.id]).get(line.id, ZERO)


def load_refundable(line_ids: Collection[int]) -> dict[int, Decimal]:
    """The balance, up to what was paid in: credit given by the operator counts as spent first."""
    in_credit = Balance.objects.filter(line__in=line_ids, amount__gt=0)
    balances = dict(in_credit.values_list("line", "amount"))
    transfers = Entry.objects.filter(line__in=balances, kind__in=TRANSFERS)
    return {
        line_id: shown(max(min(balances[line_id], paid_in), ZERO))
        for line_id, paid_in in transfers.values_list("line").annotate(Sum("gross"))
    }
