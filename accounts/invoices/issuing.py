"""The scheduled job: each invoice once, however often, however late and wherever it runs."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta

from django.db.models import QuerySet

from accounts.invoices.closing import close_month
from accounts.invoices.correcting import correct_invoice
from accounts.invoices.unbilled import find_corrections
from accounts.jobs.lines import as_subquery, id_span
from accounts.postpaid.models import Membership
from accounts.postpaid.months import first_of
from accounts.subscribers import bulk, prepared
from accounts.subscribers.models import Line
from rating.home import HOME_TIME, day_of, first_of_next_month

WAIT_FOR_RECORDS = timedelta(hours=3)
"""A call that began before midnight has ended and been reported by then."""

_ACCOUNTS_AT_ONCE = 200
_NEXT_MONTHS = f"""
    SELECT month, number FROM ({{lines}}) AS line (id, number)
    JOIN postpaid_contract ON line_id = id, LATERAL (
        SELECT coalesce((max(ends_at) AT TIME ZONE '{HOME_TIME.key}')::date, first_month_date)
        FROM invoices_closing WHERE line_id = line.id
    ) AS next (month)
    WHERE line_id BETWEEN %s AND %s AND month >= %s AND month < %s AND NOT EXISTS (
        SELECT FROM postpaid_membership
        WHERE line_id = line.id AND date_trunc('month', start_date::timestamp) <= month
            AND (end_date IS NULL OR end_date > month)
    )
    ORDER BY month, number
"""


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
            for some in bulk.in_batches(numbers, _ACCOUNTS_AT_ONCE):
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
    sql, parameters = as_subquery(lines, "number")
    due = prepared.run(
        _NEXT_MONTHS.format(lines=sql), [*parameters, *id_span(lines), since, before]
    )
    if not due:
        return None
    return due[0][0], [number for month, number in due if month == due[0][0]]
