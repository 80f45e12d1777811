from datetime import datetime
from decimal import Decimal

from django.db.models import Sum

from accounts.agenda.catching_up import settle
from accounts.ledger.models import TRANSFERS
from accounts.postpaid.months import first_of
from accounts.subscribers.models import Line
from rating.home import day_of, first_of_next_month, start_of
from rating.money import ZERO, shown


def unbilled(line: Line, *, now: datetime) -> Decimal:
    """The line's own charges in this calendar month, fees included and less refunds, as shown."""
    settle(line, now=now)
    today = day_of(now)
    entries = line.entries.filter(
        occurred_at__gte=start_of(first_of(today)),
        occurred_at__lt=start_of(first_of_next_month(today)),
    )
    total = entries.exclude(kind__in=TRANSFERS).aggregate(total=Sum("gross", default=ZERO))
    return shown(-total["total"])
