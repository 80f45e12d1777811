"""Money added to a line or taken from it by hand."""

from datetime import datetime
from decimal import Decimal

from django.utils.translation import gettext as _

from accounts.agenda.catching_up import settled
from accounts.ledger.balances import balance_of
from accounts.ledger.models import Entry, Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from rating.money import shown
from rating.wording import money

LARGEST_ADJUSTMENT = Decimal(100_000)


def check_adjustment(*, amount: Decimal, limit: Decimal = LARGEST_ADJUSTMENT) -> None:
    if not amount or amount != shown(amount):
        raise Refused("bad_amount", _("An adjustment is a whole number of grosze, and not zero."))
    if abs(amount) > (limit := min(limit, LARGEST_ADJUSTMENT)):
        message = _("The most that you may adjust at once is %(limit)s.")
        raise Refused("over_limit", message % {"limit": money(limit)})


def adjust_balance(
    *,
    line: Line,
    amount: Decimal,
    reason: str,
    by: str,
    key: str,
    now: datetime,
    limit: Decimal = LARGEST_ADJUSTMENT,
) -> Entry:
    """A positive amount is in the subscriber's favour. The subscriber sees the reason."""
    check_adjustment(amount=amount, limit=limit)
    if not reason.strip():
        raise Refused("no_reason", _("An adjustment needs a reason."))
    with settled(line, now=now) as line:
        posting = Posting(
            line_id=line.pk,
            kind=Kind.ADJUSTMENT,
            key=f"adjustment:{key}",
            occurred_at=now,
            gross=amount,
            vat_rate=line.tariff.terms_at(now).vat_rate,
            details={"label": reason.strip(), "by": by},
        )
        [posted] = post_entries([posting], now=now)
        balance = balance_of(line)
        if posted.is_new and amount < 0 and line.tariff.kind == "prepaid" and shown(balance) < 0:
            message = _("The balance is %(balance)s, and an adjustment cannot take it below zero.")
            raise Refused("no_funds", message % {"balance": money(shown(balance - amount))})
    return Entry.objects.get(pk=posted.entry_id)
