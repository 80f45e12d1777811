"""A run over all lines, in shares that any number of workers take.

A worker holds its share with an advisory lock, which PostgreSQL frees if the worker dies. Starting
a run makes every share wait again, so a slow or stuck one never keeps the others from theirs.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet

from accounts.jobs.lines import id_span
from accounts.jobs.models import JobStatus, Share
from accounts.jobs.running import describe_fault
from accounts.subscribers import bulk
from accounts.subscribers.models import Line

Clock = Callable[[], datetime]


@transaction.atomic
def start_run(*, name: str, now: datetime) -> None:
    JobStatus.objects.get_or_create(name=name, defaults={"started_at": now})
    status = JobStatus.objects.filter(name=name)
    status.update(run=F("run") + 1, started_at=now, duration=None, handled=None)
    wanted, shares = _ranges(), Share.objects.filter(job=name)
    kept = {row[1:]: row[0] for row in shares.values_list("pk", "first_line_id", "last_line_id")}
    shares.filter(pk__in=[kept[ids] for ids in kept.keys() - wanted]).delete()
    Share.objects.bulk_create(
        Share(job_id=name, first_line_id=first, last_line_id=last)
        for first, last in sorted(wanted - kept.keys())
    )


def waiting_shares() -> QuerySet[Share]:
    """Those that are being worked on included."""
    return Share.objects.filter(run__lt=F("job__run"))


def work_on_share(
    *, name: str, work: Callable[[QuerySet[Line]], int], clock: Clock
) -> int | Exception | None:
    """Do one share, and note and give the work's count or its failure. None if no share is free."""
    with _free_share(name) as share:
        if share is None:
            return None
        Share.objects.filter(pk=share.pk).update(taken_at=clock())
        try:
            handled = work(Line.objects.filter(pk__range=(share.first_line_id, share.last_line_id)))
        except Exception as fault:
            _finish(share, clock(), handled=0, error=describe_fault(fault))
            return fault
        _finish(share, clock(), handled=handled, error="", succeeded_at=share.job.started_at)
        return handled


def _ranges() -> set[tuple[int, int]]:
    size = settings.GROSZ_LINES_PER_SHARE
    lowest, highest = id_span(Line.objects.all())
    start = lowest - (lowest - 1) % size
    return {(first, first + size - 1) for first in range(start, highest + 1, size)}


@contextmanager
def _free_share(name: str) -> Iterator[Share | None]:
    """The one taken longest ago, so that a share that kills its worker goes to the back."""
    waiting = waiting_shares().filter(job=name)
    in_turn = waiting.order_by(F("taken_at").asc(nulls_first=True), "first_line_id")
    for pk in list(in_turn.values_list("pk", flat=True)):
        if _ask_lock("pg_try_advisory_lock", pk):
            try:
                if share := waiting.select_related("job").filter(pk=pk).first():
                    yield share
                    return
            finally:
                _ask_lock("pg_advisory_unlock", pk)
    yield None


def _ask_lock(function: str, share_id: int) -> bool:
    [(answer,)] = bulk.select(f"SELECT {function}(hashtextextended(%s, 0))", f"share {share_id}")
    return bool(answer)


@transaction.atomic
def _finish(share: Share, now: datetime, **outcome: object) -> None:
    """Work that was cut off from the database has lost its lock too, and is left to be redone."""
    if not _is_held(share):
        return
    status = JobStatus.objects.select_for_update().get(name=share.job_id)
    Share.objects.filter(pk=share.pk).update(run=share.job.run, **outcome)
    shares = status.shares.order_by("first_line_id")
    runs, counts, errors, successes = zip(
        *shares.values_list("run", "handled", "error", "succeeded_at"), strict=True
    )
    status.error = next(filter(None, errors), "")
    if all(successes):
        status.succeeded_at = min(successes)
    if min(runs) == status.run:
        status.duration = max(now - status.started_at, timedelta())
        status.handled = None if status.error else sum(counts)
    status.save()


def _is_held(share: Share) -> bool:
    [(held,)] = bulk.select(
        """
        SELECT EXISTS (
            SELECT FROM pg_locks
            WHERE locktype = 'advisory' AND pid = pg_backend_pid()
                AND (classid::bigint << 32 | objid::bigint) = hashtextextended(%s, 0)
        )
        """,
        f"share {share.pk}",
    )
    return bool(held)
