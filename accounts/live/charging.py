"""One-shot charging: a message or a purchase is allowed and charged in one step, or not at all."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import NamedTuple

import msgspec
from django.db import transaction

from accounts.agenda.catching_up import catch_up, first_due
from accounts.charging.authorising import ask_standing, authorise_locked
from accounts.charging.batches import Loaded, charge_batch
from accounts.charging.commitments import Commitments, ask_commitments
from accounts.charging.results import Charged, Held
from accounts.ledger.models import Entry
from accounts.live.models import Reservation, State
from accounts.live.opening import check_id_is_free, check_record, claiming, lock_number
from accounts.services.moves import load_moves
from accounts.subscribers.locks import LockedLine
from accounts.subscribers.models import Line
from accounts.subscribers.reading import Reading
from accounts.subscribers.refusals import Refused
from accounts.subscribers.writing import Writing
from rating.charges import Charge
from rating.engine.grants import Refusal, Standing, is_divisible
from rating.records import Record

_NEXT_ENTRY_ID = "SELECT nextval('ledger_entry_id_seq')"


class Answer(NamedTuple):
    refused: Refusal | None
    charge: Charge | None = None
    entry_id: int = 0


def charge_now(record: Record, *, now: datetime) -> Answer:
    """A refusal is an answer and not an error, because it may have raised a limit's notice."""
    with transaction.atomic(), charging(record, now=now) as (answer, _):
        return answer


@contextmanager
def charging(record: Record, *, now: datetime) -> Iterator[tuple[Answer, Writing]]:
    """For a caller with a transaction, and a row to add. All is written as the block ends."""
    check_record(record, now=now)
    if is_divisible(record):
        raise Refused("bad_record", "A call or a data session needs a reservation.")
    line = lock_number(record.line)
    commitments, standing, loaded, writing = _load_settled(line, record, now)
    granted = authorise_locked(line, record, commitments, now=now, standing=standing)
    if granted.refused:
        check_id_is_free(record.id)
        yield Answer(granted.refused), writing
    else:
        result = _charge(line, record, loaded, writing, now)
        yield Answer(None, result.charge, result.entry_id), writing
    with claiming(record.id):
        writing.send()


def _load_settled(
    line: Line, record: Record, now: datetime
) -> tuple[Commitments, Standing, Loaded, Writing]:
    """Seldom is anything due, so all is read at once, and read again after catching up."""
    reading = Reading()
    due = first_due([line.id], now=now, reading=reading)
    moves = load_moves([line.id], reading) if line.tariff.kind == "postpaid" else {}
    standing = ask_standing(reading, line, now=now)
    committed = ask_commitments(reading, line, record, may_travel=False)
    entry_ids = reading.ask(_NEXT_ENTRY_ID, [])
    if due:
        catch_up({line: now}, now=now)
        return _load_settled(line, record, now)
    commitments = committed()
    # The id is not looked up: the ledger's unique key refuses one that has been used.
    loaded = Loaded(moves, {}, {line.id: commitments.state})
    return commitments, standing(), loaded, Writing({Entry: msgspec.json.decode(entry_ids())})


def _charge(line: Line, record: Record, loaded: Loaded, writing: Writing, now: datetime) -> Charged:
    lines = {line.number: LockedLine.of(line)}
    [result] = charge_batch([record], lines, now=now, loaded=loaded, writing=writing)
    if isinstance(result, Held):
        raise Refused("bad_record", f"This cannot be charged: {result.reason}.")
    assert isinstance(result, Charged)
    done = {
        "record_id": record.id,
        "line_id": line.id,
        "state": State.SETTLED,
        "reported": record,
        "parts": 0,
        "in_parts": {},
        "charged": result.charge.gross,
        "is_complete": True,
        "closed_at": now,
    }
    writing.add_rows(Reservation, tuple(done), [tuple(done.values())])
    return result
