from datetime import timedelta
from functools import partial

from accounts.invoices.issuing import issue_invoices
from accounts.jobs.timetable import Every
from portal.tasks.jobs import LineJob

JOBS = [
    LineJob(
        "invoices",
        issue_invoices,
        Every(timedelta(hours=1)),
        postpaid_only=True,
        trial=partial(issue_invoices, trial=True),
    )
]
