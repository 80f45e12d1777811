"""The dry run: the real import, in transactions that are rolled back."""

from collections.abc import Callable
from datetime import datetime

import msgspec
from django.db import transaction

from accounts.charging.rehearsing import rehearsal
from portal.intake.lines import count_outcomes, open_rows
from portal.intake.models import Contents, IncomingFile, Stage
from portal.intake.reading import batches_of_lines, batches_of_usage
from portal.intake.tallies import Tally
from portal.intake.usage import count_results


def check_file(file: IncomingFile, *, clock: Callable[[], datetime]) -> None:
    check = _check_lines if file.contents == Contents.LINES else _check_usage
    file.dry_run = msgspec.to_builtins(check(file, clock))
    file.stage, file.stalls = Stage.CHECKED, 0
    file.save(update_fields=["dry_run", "stage", "stalls"])


def _check_usage(file: IncomingFile, clock: Callable[[], datetime]) -> Tally:
    tally = Tally()
    with rehearsal() as trial:
        for _, rows in batches_of_usage(file):
            count_results(rows, trial.charge_rows(rows, now=clock()), tally)
            file.dry_run = msgspec.to_builtins(tally)
            file.save(update_fields=["dry_run"])
    return tally


@transaction.atomic
def _check_lines(file: IncomingFile, clock: Callable[[], datetime]) -> Tally:
    """In one transaction, because a row may need the holder that an earlier batch opened."""
    tally = Tally()
    for rows in batches_of_lines(file):
        count_outcomes(open_rows(rows, now=clock()), tally)
    transaction.set_rollback(True)
    return tally
