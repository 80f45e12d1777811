"""A usage file's batches, kept as rows until any worker charges them."""

from collections.abc import Callable, Mapping, Sequence
from datetime import datetime

import msgspec
from django.db import transaction
from django.db.models import Exists, OuterRef, Q

from accounts.charging.importing import import_batch
from accounts.charging.results import Result
from portal.files.piles import LAST
from portal.files.table import Fields
from portal.intake.models import IncomingFile, WaitingBatch
from portal.intake.usage import count_results
from rating.records import Record, UsageRow

_Packed = tuple[dict[str, int], list[tuple[int, list[str], Record | None, str]]]
_decode = msgspec.msgpack.Decoder(_Packed).decode


def keep_batch(file: IncomingFile, pile: int, rows: Sequence[UsageRow]) -> None:
    places: Mapping[str, int] = {}
    packed = []
    for row in rows:
        assert isinstance(row.fields, Fields)
        places = row.fields.places
        packed.append((row.position, row.fields.cells, row.record, row.problem))
    WaitingBatch.objects.create(file=file, pile=pile, rows=msgspec.msgpack.encode((places, packed)))


@transaction.atomic
def charge_next_batch(*, clock: Callable[[], datetime], wait: bool = False) -> bool:
    """Charge it, count it and remove it in one transaction. False if there is none to take.

    With `wait`, that means that none is left, rather than that other workers have the rest.
    """
    earlier = WaitingBatch.objects.filter(pk__lt=OuterRef("pk"))
    is_next = ~Exists(earlier.filter(pile=OuterRef("pile"))) & ~(Q(pile=LAST) & Exists(earlier))
    batches = WaitingBatch.objects.order_by("pk")
    batch = batches.filter(is_next).select_for_update(skip_locked=True).first()
    if batch is None and wait:
        batch = batches.select_for_update().first()
    if batch is None:
        return False
    places, packed = _decode(batch.rows)
    rows = [UsageRow(at, Fields(places, cells), record, why) for at, cells, record, why in packed]
    assert batch.file.run is not None
    _save_progress(batch.file_id, rows, import_batch(rows, run=batch.file.run, now=clock()))
    batch.delete()
    return True


def _save_progress(file_id: int, rows: Sequence[UsageRow], results: Sequence[Result]) -> None:
    file = IncomingFile.objects.select_for_update(no_key=True).get(pk=file_id)
    tally = file.tally
    count_results(rows, results, tally)
    file.note_progress(tally)
