"""A usage file imported on this machine's cores, with no worker: `grosz import_usage`."""

from contextlib import closing
from tempfile import TemporaryFile

from django.db import connections
from django.utils import timezone

from accounts.charging.importing import finish_import, import_batch
from accounts.charging.models import Import
from accounts.subscribers.bulk import in_batches
from accounts.subscribers.tariffs import catalogue
from portal.files import Progress, ReadOptions
from portal.files.piles import LAST, Piles
from portal.files.usage import open_usage
from portal.parallel import in_processes


def import_usage_file(
    path: str, options: ReadOptions, *, run: Import, batch_size: int, processes: int
) -> None:
    """Each batch commits by itself, so an import that is cut short is finished by repeating it."""
    with open_usage(path, options) as reading, TemporaryFile() as scratch:
        piles = Piles(reading, scratch, Progress(f"{path}, sorting"))
        piles.put_later_claims_last()
        try:
            _import_piles(piles, run, batch_size, processes, Progress(path))
        finally:
            run.refresh_from_db()
    if piles.error:
        raise piles.error
    finish_import(run=run, now=timezone.now())


def _import_piles(
    piles: Piles, run: Import, batch_size: int, processes: int, progress: Progress
) -> None:
    def import_pile(pile: int) -> int:
        batches = in_batches(piles.read(pile), batch_size)
        return sum(len(import_batch(rows, run=run, now=timezone.now())) for rows in batches)

    def prepare() -> None:
        catalogue()
        connections.close_all()

    first = [pile for pile in piles.numbers if pile != LAST]
    with closing(progress):
        for rows in in_processes(import_pile, first, processes=processes, before_forking=prepare):
            progress.advance(rows)
        import_pile(LAST)
