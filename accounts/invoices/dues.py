"""What is still to pay. Payments and credits settle the oldest debt first, so nothing is stored."""

from datetime import date
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from django.db.models import (
    Case,
    DecimalField,
    Expression,
    F,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    Sum,
    Value,
    When,
)
from django.db.models.functions import Coalesce, Greatest, Least, Round

from accounts.invoices.models import Invoice
from accounts.ledger.models import TRANSFERS, Entry, Kind
from accounts.subscribers import prepared
from accounts.subscribers.models import Line
from rating.money import ZERO, shown

State = Literal["paid", "due", "overdue", "credit"]

_MONEY_IN = [kind for kind in TRANSFERS if kind != Kind.MOVED]
_LAST_PREPAID = "contract__last_prepaid_entry_id"
_NOTHING = Value(ZERO, DecimalField())


class Bill(NamedTuple):
    """An invoice as it stands on a day."""

    invoice: Invoice
    unpaid: Decimal
    state: State


class Dues(NamedTuple):
    balance: Decimal
    """Invoiced or brought forward, less what has been paid. Negative when paid in advance."""
    due_date: date | None
    """That of the oldest invoice not paid in full."""

    @property
    def to_pay(self) -> Decimal:
        return max(self.balance, ZERO)

    @property
    def paid_ahead(self) -> Decimal:
        return max(-self.balance, ZERO) + ZERO


def with_unpaid(invoices: QuerySet[Invoice]) -> QuerySet[Invoice]:
    """Adds `unpaid`, which is zero or less for an invoice with nothing to pay."""
    ahead = Invoice.objects.filter(
        Q(pk__lte=OuterRef("pk")) | Q(gross__lt=0), line=OuterRef("line")
    )
    owed = Round(_gross_of(ahead) - _paid_in("line", "line__"), 2)
    return invoices.annotate(unpaid=Least(F("gross"), Greatest(owed, _NOTHING)))


def unpaid_among(invoices: QuerySet[Invoice]) -> QuerySet[Invoice]:
    return with_unpaid(invoices).filter(Q(unpaid__gt=0))


def bill_of(invoice: Invoice, today: date) -> Bill:
    """The invoice comes from `with_unpaid`."""
    unpaid = shown(max(vars(invoice)["unpaid"], ZERO))
    if unpaid:
        return Bill(invoice, unpaid, "overdue" if today > invoice.due_date else "due")
    return Bill(invoice, unpaid, "credit" if invoice.gross < 0 else "paid")


def dues_of(line: Line) -> Dues:
    """In one query."""
    [(balance, due_date)] = _dues_of(line.id)
    return Dues(shown(balance), due_date)


@prepared.compiled
def _dues_of(line_id: int) -> QuerySet[Any]:
    invoices = Invoice.objects.filter(line=OuterRef("pk"))
    oldest = unpaid_among(invoices).order_by("pk").values("due_date")[:1]
    line = Line.objects.filter(pk=line_id)
    return line.values_list(_gross_of(invoices) - _paid_in("pk", ""), Subquery(oldest))


def _paid_in(line: str, to_line: str) -> Expression:
    """An opening balance counts, and so does what was left of a line's prepaid days.

    The two are summed apart, so that a line which was never prepaid has none of its usage read.
    """
    entries, last_prepaid = Entry.objects.filter(line=OuterRef(line)), f"{to_line}{_LAST_PREPAID}"
    from_prepaid = entries.filter(pk__lte=OuterRef(last_prepaid)).exclude(kind__in=_MONEY_IN)
    was_prepaid = Q(**{f"{last_prepaid}__gt": 0})
    left = Case(When(was_prepaid, _gross_of(from_prepaid)), default=_NOTHING)
    return _gross_of(entries.filter(kind__in=_MONEY_IN)) + left


def _gross_of(rows: QuerySet[Invoice] | QuerySet[Entry]) -> Expression:
    total = rows.order_by().values("line").annotate(total=Sum("gross")).values("total")
    return Coalesce(Subquery(total), _NOTHING)
