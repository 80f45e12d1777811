"""The import. Each batch commits with the file's progress, so it resumes exactly."""

from collections.abc import Callable
from datetime import datetime

import msgspec
from django.db import transaction

from accounts.charging.importing import finish_import, import_batch, start_import
from portal.files import read_lines, read_usage
from portal.intake.lines import count_outcomes, open_rows
from portal.intake.models import Contents, IncomingFile, Stage
from portal.intake.reading import batches_of
from portal.intake.tallies import Tally
from portal.intake.usage import count_results


def import_file(file: IncomingFile, *, clock: Callable[[], datetime]) -> None:
    take = _import_lines if file.contents == Contents.LINES else _import_usage
    take(file, file.tally, clock)
    file.stage, file.finished_at = Stage.DONE, clock()
    file.save(update_fields=["stage", "finished_at"])


def _import_usage(file: IncomingFile, tally: Tally, clock: Callable[[], datetime]) -> None:
    with transaction.atomic():
        file.run = run = file.run or start_import(source=file.name, now=clock())
        file.save(update_fields=["run"])
    for rows in batches_of(file, read_usage, after=tally.rows):
        with transaction.atomic():
            count_results(rows, import_batch(rows, run=run, now=clock()), tally)
            _save_progress(file, tally)
    finish_import(run=run, now=clock())


def _import_lines(file: IncomingFile, tally: Tally, clock: Callable[[], datetime]) -> None:
    for rows in batches_of(file, read_lines, after=tally.rows):
        with transaction.atomic():
            count_outcomes(open_rows(rows, now=clock()), tally)
            _save_progress(file, tally)


def _save_progress(file: IncomingFile, tally: Tally) -> None:
    file.progress, file.stalls = msgspec.to_builtins(tally), 0
    file.save(update_fields=["progress", "stalls"])
