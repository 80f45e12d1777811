"""One-shot charging: a message or a purchase is allowed and charged in one step, or not at all."""

from datetime import datetime
from typing import NamedTuple

from accounts.charging.authorising import authorise_locked
from accounts.charging.batches import charge_batch
from accounts.charging.commitments import load_commitments
from accounts.charging.models import Cause
from accounts.charging.results import Charged, Held
from accounts.live.models import Reservation, State
from accounts.live.opening import IdTaken, check_id_is_free, check_record, insert, settled_number
from accounts.subscribers.locks import LockedLine
from accounts.subscribers.refusals import Refused
from rating.charges import Charge
from rating.engine.grants import Refusal, is_divisible
from rating.records import Record


class Answer(NamedTuple):
    refused: Refusal | None
    charge: Charge | None = None
    entry_id: int = 0


def charge_now(record: Record, *, now: datetime) -> Answer:
    """A refusal is an answer and not an error, because it may have raised a limit's notice."""
    check_record(record, now=now)
    if is_divisible(record):
        raise Refused("bad_record", "A call or a data session needs a reservation.")
    with settled_number(record.line, now=now) as line:
        commitments = load_commitments(line, record)
        if refused := authorise_locked(line, record, commitments, now=now).refused:
            check_id_is_free(record.id)
            return Answer(refused)
        lines, states = {line.number: LockedLine.of(line)}, {line.id: commitments.state}
        [result] = charge_batch([record], lines, now=now, states=states)
        if isinstance(result, Held) and result.cause != Cause.CONFLICT:
            raise Refused("bad_record", f"This cannot be charged: {result.reason}.")
        if not isinstance(result, Charged):
            raise IdTaken(record.id)
        done = Reservation(
            record_id=record.id,
            line=line,
            state=State.SETTLED,
            charged=result.charge.gross,
            is_complete=True,
            closed_at=now,
        )
        done.report(record)
        insert(done)
    return Answer(None, result.charge, result.entry_id)
