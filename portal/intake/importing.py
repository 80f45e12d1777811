"""The import. Each batch commits with the file's progress, so it resumes exactly."""

from collections.abc import Callable
from datetime import datetime

from django.db import transaction
from django.dispatch import Signal

from accounts.charging.importing import finish_import, start_import
from accounts.charging.limits import storable
from accounts.charging.models import Import
from portal.files import UnreadableFile
from portal.intake.batches import charge_next_batch, keep_batch
from portal.intake.lines import count_outcomes, open_rows
from portal.intake.models import Contents, IncomingFile, Stage
from portal.intake.reading import batches_of_lines, batches_of_usage

batches_waiting = Signal()
"""Sent with the `count` of batches that other workers could help with."""


def import_file(file: IncomingFile, *, clock: Callable[[], datetime]) -> None:
    take = _import_lines if file.contents == Contents.LINES else _import_usage
    take(file, clock)
    file.stage, file.finished_at = Stage.DONE, clock()
    file.save(update_fields=["stage", "finished_at"])


def _import_usage(file: IncomingFile, clock: Callable[[], datetime]) -> None:
    run = file.run or _split(file, clock())
    batches_waiting.send_robust(None, count=file.batches.count() - 1)
    while charge_next_batch(clock=clock, wait=True):
        pass
    if file.error:
        raise UnreadableFile(file.error)
    finish_import(run=run, now=clock())


@transaction.atomic
def _split(file: IncomingFile, now: datetime) -> Import:
    """A file that breaks off is refused only once its earlier rows have been charged."""
    try:
        for pile, rows in batches_of_usage(file):
            keep_batch(file, pile, rows)
    except UnreadableFile as error:
        file.error = storable(str(error))
    file.run = run = start_import(source=file.name, now=now)
    file.save(update_fields=["run", "error"])
    return run


def _import_lines(file: IncomingFile, clock: Callable[[], datetime]) -> None:
    tally = file.tally
    for rows in batches_of_lines(file, after=tally.rows):
        with transaction.atomic():
            count_outcomes(open_rows(rows, now=clock()), tally)
            file.note_progress(tally)
