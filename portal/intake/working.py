"""One worker of the whole site takes files in turn, which keeps their order. Others help it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime

from django.conf import settings
from django.db import Error, transaction
from django.utils import translation

from accounts.charging.limits import storable
from accounts.subscribers import bulk
from accounts.subscribers.locks import LineBusy
from accounts.subscribers.tariffs import catalogue
from portal.files import UnreadableFile
from portal.intake.checking import check_file
from portal.intake.filing import file_finished
from portal.intake.importing import import_file
from portal.intake.models import AT_WORK, IncomingFile, Origin, Stage
from portal.intake.uploading import delete_spent_uploads
from portal.intake.watching import take_next
from portal.parallel import fewer_collections

MOST_STALLS = 5
TURN = "hashtextextended('work on files', 0)"
_STALLED = (
    f"The work stopped {MOST_STALLS} times without getting any further. The worker's log says why."
)


def work_on_files(*, clock: Callable[[], datetime]) -> int:
    """Check or import every file that waits, unless another worker is doing so. Counts them."""
    handled = 0
    with (
        _only_worker() as is_ours,
        translation.override("en"),
        fewer_collections(),
        suppress(LineBusy),
    ):
        while is_ours and (file := _next_file(clock())):
            _work_on(file, clock)
            handled += 1
    return handled


def _next_file(now: datetime) -> IncomingFile | None:
    delete_spent_uploads(now=now)
    file_finished()
    waiting = IncomingFile.objects.filter(is_kept=True, stage__in=AT_WORK)
    if not settings.GROSZ_WATCHED_FOLDER:
        waiting = waiting.filter(origin=Origin.UPLOAD)
    return waiting.order_by("pk").first() or take_next(now=now)


def _work_on(file: IncomingFile, clock: Callable[[], datetime]) -> None:
    """A file that kills its worker is given up in the end, so that it cannot block the others."""
    catalogue()  # A broken tariff is no fault of the file's.
    if file.stalls >= MOST_STALLS:
        _fail(file, _STALLED, clock())
        return
    file.stalls += 1
    file.save(update_fields=["stalls"])
    work = check_file if file.stage == Stage.CHECKING else import_file
    try:
        work(file, clock=clock)
    except UnreadableFile as error:
        _fail(file, str(error), clock())


@transaction.atomic
def _fail(file: IncomingFile, error: str, now: datetime) -> None:
    file.batches.only("pk").delete()
    file.stage, file.error, file.finished_at = Stage.FAILED, storable(error), now
    file.save(update_fields=["stage", "error", "finished_at"])


@contextmanager
def _only_worker() -> Iterator[bool]:
    """PostgreSQL holds the lock for the connection, so it goes when a killed worker's does."""
    [(is_ours,)] = bulk.select(f"SELECT pg_try_advisory_lock({TURN})")
    try:
        yield is_ours
    finally:
        if is_ours:
            with suppress(Error):
                bulk.execute(f"SELECT pg_advisory_unlock({TURN})")
