"""Charges a stream of rows, batch by batch, and holds those that cannot be charged."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime, timedelta
from decimal import Decimal

from django.db import transaction
from django.db.models import F

from accounts.charging.holding import hold_rows, resolve_records
from accounts.charging.limits import storable
from accounts.charging.models import Cause, Import
from accounts.charging.results import Charged, Held, Result
from accounts.charging.usage import charge_records
from accounts.subscribers import bulk
from accounts.subscribers.locks import LOCK_TIMEOUT
from rating.money import from_motes
from rating.records import UsageRow

BATCH_SIZE = 10_000
WORTH_A_GUESS = 2_500
"""A batch of so many rows is taken to be all new, until its import has met an id that is not."""
IMPORT_TIMEOUT = timedelta(minutes=2)
"""Nobody is waiting on an import, so it can wait out the batches of several others."""


def start_import(*, source: str, now: datetime) -> Import:
    return Import.objects.create(source=storable(source), started_at=now)


def import_rows(
    rows: Iterable[UsageRow],
    *,
    run: Import,
    clock: Callable[[], datetime],
    batch_size: int = BATCH_SIZE,
) -> None:
    """Each batch commits by itself, so an import that is cut short is finished by repeating it."""
    for batch in bulk.in_batches(rows, batch_size):
        import_batch(batch, run=run, now=clock())
    finish_import(run=run, now=clock())


def finish_import(*, run: Import, now: datetime) -> None:
    run.finished_at = now
    run.save(update_fields=["finished_at"])


@transaction.atomic
def import_batch(
    rows: Sequence[UsageRow], *, run: Import, now: datetime, timeout: timedelta = IMPORT_TIMEOUT
) -> list[Result]:
    likely_new = len(rows) >= WORTH_A_GUESS and not (run.duplicate or run.conflict)
    results = charge_rows(rows, now=now, timeout=timeout, likely_new=likely_new)
    paired = list(zip(rows, results, strict=True))
    hold_rows([(row, each) for row, each in paired if isinstance(each, Held)], run=run, now=now)
    resolve_records(
        (row.record.id for row, each in paired if row.record and not isinstance(each, Held)),
        now=now,
    )
    _count(results, run)
    return results


@transaction.atomic
def import_at_once(rows: Sequence[UsageRow], *, source: str, now: datetime) -> list[Result]:
    """An import of one batch, for a sender who waits to hear what became of each row."""
    run = Import.objects.create(source=storable(source), started_at=now, finished_at=now)
    return import_batch(rows, run=run, now=now, timeout=LOCK_TIMEOUT)


def charge_rows(
    rows: Sequence[UsageRow],
    *,
    now: datetime,
    timeout: timedelta = IMPORT_TIMEOUT,
    likely_new: bool = False,
) -> list[Result]:
    records = [row.record for row in rows if row.record]
    charged = iter(charge_records(records, now=now, timeout=timeout, likely_new=likely_new))
    return [next(charged) if row.record else Held(Cause.MALFORMED, row.problem) for row in rows]


def _count(results: Sequence[Result], run: Import) -> None:
    """Added in the database, because other processes may be importing other rows of the run."""
    charges = [each.charge.motes for each in results if isinstance(each, Charged)]
    causes = Counter(each.cause.value for each in results if isinstance(each, Held))
    added: dict[str, int | Decimal] = {
        "charged": len(charges),
        "gross": from_motes(sum(charges)),
        "duplicate": len(results) - len(charges) - causes.total(),
        **causes,
    }
    Import.objects.filter(pk=run.pk).update(**{name: F(name) + added[name] for name in added})
    for name, more in added.items():
        setattr(run, name, getattr(run, name) + more)
