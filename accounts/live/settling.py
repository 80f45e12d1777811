"""Putting a reservation's usage into the ledger. Its line is locked."""

from collections import Counter
from datetime import datetime

import msgspec
from django.db import transaction
from msgspec.structs import replace

from accounts.agenda.planning import cancel_event
from accounts.charging.batches import charge_batch
from accounts.charging.commitments import drop_hold
from accounts.charging.models import USAGE_KEY_PREFIX
from accounts.charging.results import Charged, Duplicate, Held, Result
from accounts.ledger.models import REPLACED_KEY_PREFIX, Entry, Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.live.models import EXPIRY, Reservation, State
from accounts.live.units import Units
from accounts.roaming.tallies import take_call_back
from accounts.subscribers.locks import LockedLine
from rating.engine.grants import size_asked
from rating.money import ZERO
from rating.records import Record

_REPLACED = {"pl": "Zastąpione opłatą za całą rozmowę", "en": "Replaced by the whole call's charge"}


def complete(reservation: Reservation, whole: Record, *, now: datetime) -> Result:
    """Charge what the final record holds beyond any parts. If it is held, nothing changes."""
    with transaction.atomic():
        result = _charge_the_rest(reservation, whole, now)
        if isinstance(result, Held):
            transaction.set_rollback(True)
            reservation.refresh_from_db()
            return result
        reservation.report(whole)
        reservation.is_complete = True
        close(reservation, State.SETTLED, now=now)
    return result


def charge_part(reservation: Reservation, *, now: datetime) -> None:
    """Charge what has been reported so far. The record's own id stays free for the rest."""
    whole = reservation.record
    part = replace(reservation.rest_of(whole), id=reservation.part_id(reservation.parts + 1))
    if whole.service == "data":
        part = replace(part, session=whole.session or whole.id)
    if size_asked(part) and isinstance(_charge(reservation, part, now), Held):
        return
    reservation.parts += 1
    reservation.in_parts = msgspec.to_builtins(Units.of(whole))


def close(reservation: Reservation, state: State, *, now: datetime) -> None:
    """Save it. One that is still open takes this state, and its grant is free again."""
    if reservation.state == State.OPEN:
        reservation.state, reservation.closed_at = state, now
        cancel_event(line=reservation.line, kind=EXPIRY, ref=str(reservation.pk))
        drop_hold(reservation.line, reservation.record_id)
    reservation.save()


def _charge_the_rest(reservation: Reservation, whole: Record, now: datetime) -> Result:
    """Data goes on from its parts. A call has one price, so the whole replaces its part."""
    rest = reservation.rest_of(whole)
    if reservation.parts and whole.service == "data" and not size_asked(rest):
        return Duplicate()
    if reservation.parts and whole.service != "data":
        if whole.seconds == reservation.record.seconds:
            return Duplicate()
        _take_part_back(reservation, now)
    return _charge(reservation, rest, now)


def _take_part_back(reservation: Reservation, now: datetime) -> None:
    """With any correction of its price. A refund that staff have given stands."""
    entry = Entry.objects.get(key=USAGE_KEY_PREFIX + reservation.part_id(1))
    entries = [entry, *entry.corrections.filter(kind=Kind.CORRECTION)]
    counts: Counter[str] = Counter()
    for each in entries:
        counts.subtract(each.counts)
    posting = Posting(
        line_id=entry.line_id,
        kind=Kind.CORRECTION,
        key=f"{REPLACED_KEY_PREFIX}{entry.pk}",
        occurred_at=entry.occurred_at,
        gross=-sum((each.gross for each in entries), ZERO),
        net=-sum((each.net for each in entries), ZERO),
        vat_rate=entry.vat_rate,
        corrects_id=entry.pk,
        counts=dict(counts),
        details={"label": _REPLACED},
    )
    post_entries([posting], now=now)
    take_call_back(entry.line_id, entry.usage.record, entry.usage.charge.price.area)
    reservation.charged += entry.gross


def _charge(reservation: Reservation, record: Record, now: datetime) -> Result:
    line = reservation.line
    [result] = charge_batch([record], {line.number: LockedLine.of(line)}, now=now)
    if isinstance(result, Charged):
        reservation.charged += result.charge.gross
    return result
