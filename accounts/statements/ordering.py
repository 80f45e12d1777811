"""Ordering a statement. A month's fee is paid once, however often it is brought up to date."""

from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Count, Max, Min, QuerySet, Sum
from django.utils.translation import gettext as _

from accounts.agenda.catching_up import settled
from accounts.services.fees import ListedFee, check_agreed, find_fee, listed_fee, take_fee
from accounts.statements.contents import charges_from
from accounts.statements.models import Statement
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from rating.home import day_of, end_of_month, month_of, start_of
from rating.money import ZERO

Kind, State = Statement.Kind, Statement.State


class Quote(NamedTuple):
    fee: ListedFee
    """With a price of zero if this month's has been paid."""
    is_repeat: bool
    starts_at: datetime
    rows: int


def offered_statements(line: Line, *, now: datetime) -> dict[Statement.Kind, ListedFee]:
    return {kind: fee for kind in Kind if (fee := find_fee(line, kind, now=now))}


def statements_of(line: Line) -> QuerySet[Statement]:
    """Those of its present subscriber, newest first."""
    return line.statements.filter(subscriber=line.subscriber_id).order_by("-pk")


def months_of(line: Line, *, now: datetime) -> list[date]:
    """The first day of each month that can be ordered, from this one back."""
    entries = line.entries.filter(line.since_transfer("occurred_at"))
    first = day_of(entries.aggregate(at=Min("occurred_at"))["at"] or now)
    months = [day_of(now).replace(day=1)]
    while months[-1] > first:
        months.append((months[-1] - timedelta(days=1)).replace(day=1))
    return months


def quote_statement(line: Line, *, kind: str, month: date, now: datetime) -> Quote:
    if kind not in Kind.values:
        raise Refused("not_offered", _("Your tariff does not have this service."))
    fee, starts_at = listed_fee(line, kind, now=now), start_of(month.replace(day=1))
    rows = 0
    if starts_at <= now and (line.transferred_at or starts_at) < end_of_month(starts_at):
        starts_at = max(starts_at, line.transferred_at or starts_at)
        rows = charges_from(line, starts_at).count()
    if not rows:
        raise Refused("empty_month", _("That month has no usage or fees to list."))
    if charges_from(line, starts_at).filter(kind="usage", usage=None).exists():
        message = _("We no longer keep the details of that month's usage, only the amounts.")
        raise Refused("details_dropped", message)
    is_repeat = statements_of(line).filter(kind=kind, starts_at=starts_at).exists()
    return Quote(fee._replace(price=ZERO) if is_repeat else fee, is_repeat, starts_at, rows)


def order_statement(
    *, line: Line, kind: str, month: date, language: str, agreed: Decimal, now: datetime
) -> Statement:
    """If an earlier one says all that this would, that one is given instead."""
    with settled(line, now=now) as line:
        quote = quote_statement(line, kind=kind, month=month, now=now)
        check_agreed(quote.fee.price, agreed)
        key = f"statement:{line.pk}:{line.subscriber_id}:{kind}:{month_of(month)}"
        entry_id = take_fee(line=line, fee=quote.fee, key=key, now=now)
        contents = charges_from(line, quote.starts_at).aggregate(
            last_entry_id=Max("pk"), rows=Count("pk"), net=-Sum("net"), gross=-Sum("gross")
        )
        same = {"kind": kind, "language": language, "starts_at": quote.starts_at, **contents}
        earlier = statements_of(line).filter(**same).exclude(state=State.FAILED).first()
        if earlier and not (earlier.is_partial and earlier.ends_at <= now):
            return earlier
        return line.statements.create(
            subscriber_id=line.subscriber_id, entry_id=entry_id, ordered_at=now, due_at=now, **same
        )
