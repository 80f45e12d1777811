"""The two sorts of job. Each asks what is due, so it can run twice, late or in parallel."""

from dataclasses import dataclass
from datetime import datetime
from typing import Protocol

from celery.schedules import crontab
from django.db.models import QuerySet

from accounts.jobs.timetable import Daily, Every
from accounts.subscribers.models import Line


class LineWork(Protocol):
    def __call__(self, *, now: datetime, lines: QuerySet[Line]) -> int: ...


class SystemWork(Protocol):
    def __call__(self, *, now: datetime) -> int: ...


@dataclass(frozen=True)
class LineJob:
    """Touches only the given lines and nothing outside the database, so it can be replayed.

    Workers split it between them by line. It narrows `lines` and never iterates over it, because a
    simulation hands the same queryset to every run.
    """

    name: str
    work: LineWork
    when: Daily | Every
    queue: str = "default"
    postpaid_only: bool = False
    """Spares a simulation of prepaid lines from running it."""
    trial: LineWork | None = None
    """Stands in for `work` in a simulation that will be rolled back."""

    def run(self, now: datetime, lines: QuerySet[Line] | None = None) -> int:
        return self.work(now=now, lines=Line.objects.all() if lines is None else lines)


@dataclass(frozen=True)
class SystemJob:
    name: str
    work: SystemWork
    when: Daily | Every
    queue: str = "default"

    def run(self, now: datetime) -> int:
        return self.work(now=now)


Job = LineJob | SystemJob


def beat_entry(job: Job) -> dict[str, object]:
    """A run that has waited for a whole period is dropped, because the next is on its way."""
    when = job.when
    return {
        "task": "run_job",
        "args": [job.name],
        "schedule": crontab(when.at.minute, when.at.hour)
        if isinstance(when, Daily)
        else when.period,
        "options": {"queue": job.queue, "expires": max(when.period.total_seconds(), 60)},
    }
