"""Checking and importing files. The task names no file: it takes what waits."""

from contextlib import suppress
from datetime import datetime, timedelta

from django.conf import settings
from django.db import transaction
from django.dispatch import receiver
from django.utils import timezone, translation

from accounts.jobs.timetable import Every
from accounts.subscribers.locks import LineBusy
from portal.celery import app
from portal.intake.batches import charge_next_batch
from portal.intake.importing import batches_waiting
from portal.intake.working import work_on_files
from portal.parallel import fewer_collections
from portal.tasks.jobs import SystemJob


def wake_worker() -> None:
    transaction.on_commit(take_files.delay)


@app.task
def take_files() -> None:
    work_on_files(clock=timezone.now)


@receiver(batches_waiting)
def call_helpers(*, count: int, **_: object) -> None:
    for _helper in range(min(count, settings.GROSZ_IMPORT_WORKERS - 1)):
        help_import.delay()


@app.task
def help_import() -> None:
    """One batch, and then to the back of the queue, so that other work is not kept waiting."""
    with translation.override("en"), fewer_collections(), suppress(LineBusy):
        if charge_next_batch(clock=timezone.now):
            help_import.delay()


def sweep_files(*, now: datetime) -> int:
    return work_on_files(clock=timezone.now)


JOBS = [SystemJob("files", sweep_files, Every(timedelta(seconds=15)))]
