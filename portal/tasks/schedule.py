"""Every scheduled job, for the scheduler and for a simulated clock alike."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from importlib import import_module
from pkgutil import iter_modules
from time import monotonic

from django.db.models import QuerySet
from django.utils import timezone

from accounts.agenda.catching_up import run_agenda
from accounts.jobs.running import jobs_to_retry, missed_jobs, record_run
from accounts.jobs.sharing import start_run, waiting_shares, work_on_share
from accounts.jobs.timetable import Daily, Every
from accounts.notices.receipts import settle_receipts
from accounts.subscribers.models import Line
from portal import tasks
from portal.celery import app
from portal.pages.tidying import delete_expired
from portal.tasks.jobs import Job, LineJob, SystemJob, beat_entry
from portal.tasks.notices import sweep_notices, sweep_urgent_notices

TURN_SECONDS = 2.0
WAKE_UP_KEPT_SECONDS = 60.0


def resume_jobs(*, now: datetime) -> int:
    """Start the daily jobs that were missed or failed, and wake workers for shares that wait."""
    daily = {job.name: job.when for job in JOBS if isinstance(job.when, Daily)}
    failed = jobs_to_retry(names=daily.keys() - _jobs_with_shares_left(), now=now)
    woken = 0
    for job in map(_named, {*missed_jobs(timetable=daily, now=now), *failed}):
        if isinstance(job, LineJob):
            start_run(name=job.name, now=now)
        else:
            woken += _wake_worker(job)
    unfinished = _jobs_with_shares_left()
    return woken + sum(_wake_worker(job) for job in JOBS if job.name in unfinished)


def _jobs_with_shares_left() -> set[str]:
    return set(waiting_shares().values_list("job", flat=True))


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
    SystemJob("unfinished_jobs", resume_jobs, Every(timedelta(seconds=30))),
    *_jobs_of_subjects(),
]

BEAT_SCHEDULE = {job.name: beat_entry(job) for job in JOBS}


@app.task(name="run_job")
def run_job(name: str) -> int:
    """Count what this task handled. Other workers may take the rest of a line job."""
    job, now = _named(name), timezone.now()
    if isinstance(job, SystemJob):
        return record_run(name=name, work=lambda: job.run(now), now=now)
    start_run(name=name, now=now)
    return int(take_shares(name))


@app.task(name="take_shares")
def take_shares(name: str) -> int:
    """Work on a line job for a turn, having first called one more worker, who does the same.

    So every idle worker joins in, and other tasks wait behind one message, not one for each share.
    With no broker to call through, this task does all that there is.
    """
    job = _named(name)
    assert isinstance(job, LineJob)
    has_relief, turn_ends = False, monotonic() + TURN_SECONDS
    outcomes: list[int | Exception] = []

    def work(lines: QuerySet[Line]) -> int:
        nonlocal has_relief
        if not has_relief and waiting_shares().filter(job=name).count() > 1:
            has_relief = _wake_worker(job)
        return job.run(timezone.now(), lines)

    while not (has_relief and monotonic() > turn_ends):
        if (outcome := work_on_share(name=name, work=work, clock=timezone.now)) is None:
            break
        outcomes.append(outcome)
    if faults := [each for each in outcomes if isinstance(each, Exception)]:
        raise ExceptionGroup(f"{len(faults)} shares of {name} failed", faults)
    return sum(each for each in outcomes if isinstance(each, int))


def _named(name: str) -> Job:
    return {job.name: job for job in JOBS}[name]


def _wake_worker(job: Job) -> bool:
    """The message expires, or each sweep would add one more until they filled the queue."""
    task = take_shares if isinstance(job, LineJob) else run_job
    sent = task.apply_async((job.name,), queue=job.queue, expires=WAKE_UP_KEPT_SECONDS)
    return sent is not None


def simulate_jobs(
    *, after: datetime, until: datetime, lines: QuerySet[Line], trial: bool = False
) -> int:
    """Run the line jobs that fall due in a span, each at its moment, and record nothing.

    Jobs due at the same moment run in the order of the list. A trial will be rolled back.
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
    return sum(
        (job.trial if trial and job.trial else job.work)(now=moment, lines=lines)
        for moment, job in due
    )
