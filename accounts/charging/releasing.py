"""What a person can do about held records: try them again, or set them aside."""

from collections.abc import Callable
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
        message = _("There are too many to try here. The command grosz retry_held takes them all.")
        raise Refused("too_many", message)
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


def retry_all_held(*, records: QuerySet[HeldRecord], clock: Callable[[], datetime]) -> Retried:
    """Any number of them, in batches that commit one by one."""
    waiting = records.filter(resolved_at=None, cause__in=RETRYABLE).order_by("pk")
    released = still_held = after = 0
    while ids := list(waiting.filter(pk__gt=after).values_list("pk", flat=True)[:MOST_RETRIED]):
        batch = retry_held(records=waiting.filter(pk__in=ids), now=clock())
        released, still_held = released + batch.released, still_held + batch.still_held
        after = ids[-1]
    return Retried(released, still_held)


def set_aside(*, records: QuerySet[HeldRecord], reason: str, by: str, now: datetime) -> int:
    """Stop holding records without charging them, and count them. Their rows are kept."""
    if not reason.strip():
        raise Refused("no_reason", _("Say why these records will never be charged."))
    held = records.filter(resolved_at=None)
    if not (count := held.update(resolved_at=now, set_aside_by=by, set_aside_for=reason.strip())):
        raise Refused("resolved", _("None of these records is still held."))
    return count
