"""The scheduled job: each invoice once, however often, however late and wherever it runs."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta

from django.db.models import DateField, Exists, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce, TruncDate, TruncMonth

from accounts.invoices.closing import close_month
from accounts.invoices.correcting import correct_invoice
from accounts.invoices.models import Closing
from accounts.invoices.unbilled import find_corrections
from accounts.jobs.lines import id_span
from accounts.postpaid.models import Membership
from accounts.postpaid.months import first_of
from accounts.subscribers import prepared
from accounts.subscribers.models import Line
from rating.home import HOME_TIME, day_of, first_of_next_month

WAIT_FOR_RECORDS = timedelta(hours=3)
"""A call that began before midnight has ended and been reported by then."""

_ACCOUNTS_AT_ONCE = 200


def issue_invoices(*, now: datetime, lines: QuerySet[Line], trial: bool = False) -> int:
    """An account that fails is left as it was, and does not hold up the others."""
    run = _Run(now, trial)
    run.close_months(lines, before=first_of(day_of(now - WAIT_FOR_RECORDS)))
    for invoice_id, _ in find_corrections(lines):
        run.correct(invoice_id)
    if faults := run.faults:
        raise ExceptionGroup(f"{len(faults)} accounts failed, the first with {faults[0]!r}", faults)
    return run.issued


class _Run:
    def __init__(self, now: datetime, trial: bool) -> None:
        self._now, self._trial = now, trial
        self.issued = 0
        self.faults: list[Exception] = []

    def close_months(self, lines: QuerySet[Line], *, before: date) -> None:
        """A member's earlier months go on their own bills first, whichever share those are in."""
        month = date.min
        while due := _earliest_open(lines, since=month, before=before):
            month, numbers = due
            for start in range(0, len(numbers), _ACCOUNTS_AT_ONCE):
                some = numbers[start : start + _ACCOUNTS_AT_ONCE]
                if related := _members_and_their_holders(some):
                    self.close_months(Line.objects.filter(pk__in=related), before=month)
                self.close(some, month)
            month = first_of_next_month(month)

    def close(self, numbers: Sequence[str], month: date) -> None:
        try:
            self.issued += close_month(
                numbers=numbers, month=month, now=self._now, trial=self._trial
            )
        except Exception as fault:
            if middle := len(numbers) // 2:
                self.close(numbers[:middle], month)
                self.close(numbers[middle:], month)
            else:
                fault.add_note(f"Closing {month:%Y-%m} for {numbers[0]}")
                self.faults.append(fault)

    def correct(self, invoice_id: int) -> None:
        try:
            self.issued += correct_invoice(invoice_id=invoice_id, now=self._now, trial=self._trial)
        except Exception as fault:
            self.faults.append(fault)


def _members_and_their_holders(numbers: Sequence[str]) -> set[int]:
    """The ids of all who were ever on these lines' bills, and of others who have paid for them."""
    members = Membership.objects.filter(holder__number__in=numbers).values("line")
    rows = Membership.objects.filter(line__in=members).values_list(
        "line", "holder", "holder__number"
    )
    return {
        pk
        for line_id, holder_id, number in rows
        for pk in ((line_id,) if number in numbers else (line_id, holder_id))
    }


def _earliest_open(
    lines: QuerySet[Line], *, since: date, before: date
) -> tuple[date, list[str]] | None:
    """The earliest month in a span that is next for some payer, and those payers' numbers."""
    closings = Closing.objects.filter(line=OuterRef("pk")).order_by("-ends_at")
    after_the_last = closings.values(day=TruncDate("ends_at", tzinfo=HOME_TIME))[:1]
    on_another_bill = (
        Membership.objects.alias(first=TruncMonth("start_date", output_field=DateField()))
        .filter(line=OuterRef("pk"), first__lte=OuterRef("month"))
        .filter(Q(end_date=None) | Q(end_date__gt=OuterRef("month")))
    )
    first_id, last_id = id_span(lines)
    due = prepared.rows_of(
        lines.filter(contract__pk__gte=first_id, contract__pk__lte=last_id)
        .annotate(month=Coalesce(Subquery(after_the_last), "contract__first_month_date"))
        .filter(~Exists(on_another_bill), month__gte=since, month__lt=before)
        .order_by("month", "number")
        .values_list("month", "number")
    )
    if not due:
        return None
    return due[0][0], [number for month, number in due if month == due[0][0]]
