"""Every scheduled job, for the scheduler and for a simulated clock alike."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from importlib import import_module
from pkgutil import iter_modules

from django.db.models import QuerySet
from django.utils import timezone

from accounts.agenda.catching_up import run_agenda
from accounts.jobs.running import record_run
from accounts.jobs.timetable import Every
from accounts.notices.receipts import settle_receipts
from accounts.subscribers.models import Line
from portal import tasks
from portal.celery import app
from portal.pages.tidying import delete_expired
from portal.tasks.jobs import Job, LineJob, SystemJob, beat_entry
from portal.tasks.notices import sweep_notices, sweep_urgent_notices


def _jobs_of_subjects() -> Iterator[Job]:
    """Any other module of this package may list `JOBS` of its own."""
    for module in iter_modules(tasks.__path__, "portal.tasks."):
        if module.name != __name__:
            yield from getattr(import_module(module.name), "JOBS", ())


JOBS: list[Job] = [
    LineJob("agenda", run_agenda, Every(timedelta(minutes=1))),
    SystemJob("urgent_notices", sweep_urgent_notices, Every(timedelta(seconds=5)), queue="urgent"),
    SystemJob("notices", sweep_notices, Every(timedelta(seconds=10))),
    SystemJob("sms_receipts", settle_receipts, Every(timedelta(seconds=30))),
    SystemJob("expired_sign_ins", delete_expired, Every(timedelta(hours=1))),
    *_jobs_of_subjects(),
]

BEAT_SCHEDULE = {job.name: beat_entry(job) for job in JOBS}


@app.task(name="run_job")
def run_job(name: str) -> int:
    job, now = {job.name: job for job in JOBS}[name], timezone.now()
    return record_run(name=name, work=lambda: job.run(now), now=now)


def simulate_jobs(*, after: datetime, until: datetime, lines: QuerySet[Line]) -> int:
    """Run the line jobs that fall due in a span, each at its moment, and record nothing.

    Jobs due at the same moment run in the order of the list.
    """
    due = [
        (moment, job)
        for job in JOBS
        if isinstance(job, LineJob)
        for moment in job.when.moments(after, until)
    ]
    if not any(line.tariff.kind == "postpaid" for line in lines):
        due = [(moment, job) for moment, job in due if not job.postpaid_only]
    due.sort(key=lambda run: run[0])
    return sum(job.work(now=moment, lines=lines.all()) for moment, job in due)
