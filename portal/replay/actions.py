"""A step's action, done through the service that production uses."""

from collections.abc import Mapping
from datetime import datetime
from uuid import uuid4

from django.core.exceptions import ValidationError
from django.db import transaction

from accounts.charging.authorising import authorise
from accounts.charging.results import Charged, Held
from accounts.charging.unblocking import unblock_roaming_data
from accounts.charging.usage import charge_records
from accounts.complaints.filing import file_complaint
from accounts.complaints.handling import answer_complaint, extend_complaint
from accounts.complaints.models import Complaint
from accounts.complaints.queries import open_complaint_of
from accounts.ledger.posting import fingerprint_of
from accounts.packs.buying import buy_pack
from accounts.premium import controls as premium
from accounts.premium.models import SUBSCRIBER
from accounts.prepaid.topups import Source, top_up
from accounts.roaming import controls as roaming
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.files import record_from_fields
from portal.pages.fields import AmountField
from portal.replay.expectations import Seen
from portal.replay.scenarios import Settings, Step
from rating.money import plain
from rating.records import CALLS, Record

_SWITCH = {"true": True, "on": True, "yes": True, "false": False, "off": False, "no": False}


def act(step: Step, line: Line, *, now: datetime) -> Seen:
    try:
        with transaction.atomic():
            return {"refused": None, **_act(step, line, now)}
    except Refused as refusal:
        return {"refused": refusal.reason}


def _act(step: Step, line: Line, now: datetime) -> Seen:
    key = f"replay:{uuid4()}"
    if step.use is not None:
        return _use(_record(step.use, line, now), now)
    if step.ask is not None:
        return _ask(_record(step.ask, line, now), now)
    if step.top_up is not None:
        _top_up(step.top_up, line, key, now)
    elif step.buy_pack is not None:
        buy_pack(line=line, offer=step.buy_pack, key=key, now=now)
    elif step.set is not None:
        _set(step.set, line, now)
    elif step.unblock is not None:
        unblock_roaming_data(line=line, now=now)
    elif step.complain is not None:
        file_complaint(line=line, channel=step.complain.channel, text="Replayed", now=now)
    elif step.extend_complaint is not None:
        extend_complaint(complaint=_complaint(line), reason=step.extend_complaint, now=now)
    elif step.answer_complaint is not None:
        upheld = step.answer_complaint == "upheld"
        answer_complaint(complaint=_complaint(line), upheld=upheld, text="Replayed", now=now)
    return {}


def _record(fields: Mapping[str, object], line: Line, now: datetime) -> Record:
    """An id is made the line's own, so that it cannot meet a real record's."""
    record_id = f"replay-{line.pk}-{fingerprint_of(str(fields.get('id') or uuid4()))}"
    return record_from_fields({"started_at": now, **fields, "id": record_id, "line": line.number})


def _use(record: Record, now: datetime) -> Seen:
    [result] = charge_records([record], now=now)
    if isinstance(result, Held):
        return {"refused": result.cause.value}
    return {"charge": plain(result.charge.gross) if isinstance(result, Charged) else "0.00"}


def _ask(record: Record, now: datetime) -> Seen:
    granted = authorise(record, now=now)
    if record.service in CALLS:
        return {"refused": granted.refused, "allowed_seconds": granted.allowed}
    return {"refused": granted.refused}


def _top_up(typed: str, line: Line, key: str, now: datetime) -> None:
    try:
        amount = AmountField().clean(typed)
    except ValidationError as error:
        raise Refused("bad_amount", error.messages[0]) from error
    top_up(line=line, amount=amount, key=key, source=Source.PARTNER, now=now)


def _set(settings: Settings, line: Line, now: datetime) -> None:
    given = settings.model_dump(exclude_unset=True)
    if "roaming_notices" in given:
        notices = _SWITCH.get(str(given.pop("roaming_notices")).lower())
        if notices is None:
            raise Refused("bad_value", "roaming_notices is true or false.")
        roaming.change_controls(line=line, now=now, notices=notices)
    if changes := {name.removeprefix("premium_"): value for name, value in given.items()}:
        premium.change_controls(line=line, now=now, by=SUBSCRIBER, **changes)


def _complaint(line: Line) -> Complaint:
    complaint = open_complaint_of(line)
    if complaint is None:
        raise Refused("no_complaint", "There is no open complaint.")
    return complaint
