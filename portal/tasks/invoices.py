from datetime import datetime, timedelta

from django.db.models import QuerySet

from accounts.invoices.issuing import issue_invoices
from accounts.jobs.timetable import Every
from accounts.subscribers.models import Line
from portal.tasks.jobs import LineJob


def issue_due_invoices(*, now: datetime, lines: QuerySet[Line]) -> int:
    """The scheduler runs for every line. A run for chosen lines is a replay, and so a trial."""
    return issue_invoices(now=now, lines=lines, trial=bool(lines.query.where))


JOBS = [LineJob("invoices", issue_due_invoices, Every(timedelta(hours=1)), postpaid_only=True)]
