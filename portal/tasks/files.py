"""Checking and importing files. The task names no file: it takes what waits."""

from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone

from accounts.jobs.timetable import Every
from portal.celery import app
from portal.intake.working import work_on_files
from portal.tasks.jobs import SystemJob


def wake_worker() -> None:
    transaction.on_commit(take_files.delay)


@app.task
def take_files() -> None:
    work_on_files(clock=timezone.now)


def sweep_files(*, now: datetime) -> int:
    return work_on_files(clock=timezone.now)


JOBS = [SystemJob("files", sweep_files, Every(timedelta(seconds=15)))]
