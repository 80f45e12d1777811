"""A night's jobs, done by two Celery workers, beside the time of the import."""

import os
import subprocess
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from datetime import date, time, timedelta
from time import perf_counter, sleep

from django.utils import timezone

from accounts.agenda.models import Event
from accounts.fair_use.models import Case, Stage
from accounts.jobs.models import JobStatus
from accounts.jobs.timetable import Every
from accounts.ledger.audit import find_differences
from accounts.ledger.models import Entry, Kind
from portal.benchmark.bench import Bench
from portal.benchmark.figures import Figure, WrongResult, at_most
from portal.benchmark.night_population import Cast, build_population
from portal.embedded.home import Home
from portal.embedded.locks import wait_until
from portal.embedded.valkey import Valkey
from rating.home import day_of, start_of

LINES, WORKERS = 1_000_000, 2

_MORNING = time(6)
_WORKER = (
    *(sys.executable, "-P", "-m", "celery", "--app=portal.celery", "worker", "--pool=solo"),
    *("--queues=default", "--without-mingle", "--without-gossip", "--without-heartbeat"),
)

Workers = list["subprocess.Popen[bytes]"]


def measure(bench: Bench) -> Iterator[Figure]:
    lines, night = bench.sized(LINES), day_of(timezone.now())
    bench.say(f"building {lines:,} lines")
    cast = build_population(lines, night=night, seed=bench.seed)
    bench.settle()
    with Valkey(Home(bench.folder)).running(), _workers(bench) as workers:
        bench.say("running the night's jobs")
        seconds = {name: _time_job(name, workers) for name in jobs_of_a_night()}
    check_night(cast, night)
    total, baseline = sum(seconds.values()), bench.import_seconds
    fees, roamers = len(cast.extended + cast.renewed), len(cast.travellers + cast.emigrants)
    parts = ", ".join(f"{name} {each:.1f}" for name, each in seconds.items())
    yield Figure(
        f"a night's jobs: {lines:,} lines, {fees:,} due a fee, {roamers:,} having roamed",
        f"{total:.1f} s ({parts})",
        f"the import, {baseline:.1f} s" if baseline else "none: run the part “import” with this",
        at_most(total / baseline, 1, "{:.2f}×") if baseline else None,
    )


def jobs_of_a_night() -> list[str]:
    """Once each, all the line jobs that the scheduler starts between midnight and morning."""
    from portal.tasks.jobs import LineJob
    from portal.tasks.schedule import JOBS  # Celery is slow to import.

    return [
        job.name
        for job in JOBS
        if isinstance(job, LineJob) and (isinstance(job.when, Every) or job.when.at < _MORNING)
    ]


@contextmanager
def _workers(bench: Bench) -> Iterator[Workers]:
    """Started and idle, as they would be at midnight."""
    ready = [bench.folder / f"worker-{index}.log" for index in range(WORKERS)]
    with ExitStack() as stack:
        workers = []
        for log in ready:
            output = stack.enter_context(log.open("wb"))
            command = [*_WORKER, f"--hostname={log.stem}@%h"]
            environment = os.environ | {"GROSZ_LOG_LEVEL": "INFO"}
            worker = subprocess.Popen(command, stdout=output, stderr=output, env=environment)
            workers.append(stack.enter_context(worker))
            stack.callback(worker.kill)
        if not wait_until(lambda: all(" ready." in log.read_text() for log in ready), seconds=120):
            raise WrongResult(f"A worker did not start:\n{ready[0].read_text()}")
        yield workers


def _time_job(name: str, workers: Workers) -> float:
    """From the scheduler's message until the job's last share is recorded as done."""
    from portal.tasks.schedule import run_job

    ended, started = JobStatus.objects.filter(name=name, duration__isnull=False), perf_counter()
    if run_job.delay(name) is None:
        raise WrongResult("The broker cannot be reached.")
    while not (status := ended.first()):
        if any(worker.poll() is not None for worker in workers):
            raise WrongResult(f"A worker died during the job {name}.")
        sleep(0.05)
    if status.error:
        raise WrongResult(f"The job {name} failed: {status.error}")
    return perf_counter() - started


def check_night(cast: Cast, night: date) -> None:
    if day_of(timezone.now()) != night:
        raise WrongResult("Midnight has passed since the lines were built. Run this again.")
    entries = Entry.objects.filter(recorded_at__gte=start_of(night))
    cases = Case.objects.filter(closed_at=None, check_date__gt=night)
    tested_tomorrow = cases.filter(stage=Stage.SURCHARGED, check_date=night + timedelta(days=1))
    for what, rows, expected in (
        ("pay for validity", entries.filter(kind=Kind.EXTENSION_FEE), cast.extended),
        ("pay for a pack", entries.filter(kind=Kind.PACK_FEE), cast.renewed),
        ("be warned", cases.filter(stage=Stage.WARNED), cast.to_warn),
        ("be surcharged", tested_tomorrow, cast.to_surcharge + cast.surcharged),
        ("have events left", Event.objects.filter(due_at__lte=start_of(night)), []),
    ):
        _expect(what, rows.values_list("line_id", flat=True), expected)
    if next(iter(find_differences()), None):
        raise WrongResult("After the night, balances or counters differ from the ledger.")


def _expect(what: str, found: Iterable[int], expected: list[int]) -> None:
    if (ids := sorted(found)) != sorted(expected):
        raise WrongResult(f"{len(expected):,} chosen lines should {what}. Found: {len(ids):,}.")
