"""What a person can do about held records: try them again, or set them aside."""

from datetime import datetime
from typing import NamedTuple

import msgspec
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.charging.holding import unresolved
from accounts.charging.limits import storable
from accounts.charging.models import Cause, HeldRecord
from accounts.charging.results import Held
from accounts.charging.usage import charge_records
from accounts.subscribers.refusals import Refused
from rating.records import Record

RETRYABLE = (Cause.UNKNOWN_LINE, Cause.NO_PRICE)
MOST_RETRIED = 10_000


class Retried(NamedTuple):
    released: int
    still_held: int


@transaction.atomic
def retry_held(*, records: QuerySet[HeldRecord], now: datetime) -> Retried:
    """Charge those that a new line or tariff now allows. The rest take their latest reason."""
    waiting = records.filter(resolved_at=None, cause__in=RETRYABLE).order_by("pk")
    if len(chosen := list(waiting[: MOST_RETRIED + 1])) > MOST_RETRIED:
        raise Refused("too_many", _("There are too many to try here. Import the file again."))
    results = charge_records([msgspec.convert(held.record, Record) for held in chosen], now=now)
    released, changed = [], []
    for held, result in zip(chosen, results, strict=True):
        if not isinstance(result, Held):
            released.append(held.pk)
        elif (held.cause, held.reason) != (result.cause, storable(result.reason)):
            held.cause, held.reason = result.cause, storable(result.reason)
            changed.append(held)
    HeldRecord.objects.bulk_update(changed, ["cause", "reason"], batch_size=500)
    unresolved().filter(pk__in=released).update(resolved_at=now)
    return Retried(len(released), len(chosen) - len(released))


def set_aside(*, record: HeldRecord, now: datetime) -> None:
    """Stop holding a record without charging it. Its row is kept."""
    if not unresolved().filter(pk=record.pk).update(resolved_at=now):
        raise Refused("resolved", _("This record is no longer held."))
