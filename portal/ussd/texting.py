"""Commands that arrive by SMS, over HTTP or SMPP."""

from datetime import datetime, timedelta
from typing import Literal

from accounts.agenda.catching_up import settled
from accounts.charging.unblocking import unblock_roaming_data
from accounts.notices.kinds import Message
from accounts.notices.raising import raise_notice
from accounts.packs.blocks import block_of
from accounts.roaming.controls import change_controls, settings_of
from accounts.roaming.status import status_of
from accounts.subscribers.models import Line
from portal.sms.incoming import IncomingSms
from portal.ussd.codes import codes, unblocking_code
from portal.ussd.models import Unblocking
from portal.ussd.notices import (
    BlockedAgain,
    NotBlocked,
    NoticesStarted,
    NoticesStopped,
    NotUnderstood,
    Unblocked,
)
from portal.ussd.thefts import is_stolen
from rating.home import day_of
from rating.numbers import normalise

Outcome = Literal[
    "unblocked",
    "not_blocked",
    "repeated",
    "stopped",
    "started",
    "not_understood",
    "barred",
    "ignored",
]

REPEATS_WITHIN = timedelta(hours=1)
"""SMPP gives a subscriber's SMS no id, so only time tells a second one from a second delivery."""


def hear_sms(*, sms: IncomingSms, now: datetime) -> None:
    if line := Line.objects.filter(number=sms.sender).first():
        obey_sms(line=line, to=sms.recipient, text=sms.text, now=now)


def obey_sms(*, line: Line, to: str, text: str, now: datetime, message_id: str = "") -> Outcome:
    """The subscriber is answered by SMS."""
    known = codes()
    if not (commands := [each for each in known.sms if each.number == normalise(to)]):
        return "ignored"
    command = next((each for each in commands if each.is_in(text)), None)
    with settled(line, now=now) as line:
        if is_stolen(line):
            return "barred"
        if command is known.unblocking_sms:
            return _unblock(line, message_id, now)
        if command:
            return _switch_notices(line, now, on=command is known.starting_sms)
        # Once a day, so that a phone that answers every SMS starts no endless exchange.
        hint = NotUnderstood(known.unblocking_sms.keyword, known.unblocking_sms.number)
        _answer(line, hint, day_of(now), now)
        return "not_understood"


def _switch_notices(line: Line, now: datetime, *, on: bool) -> Outcome:
    """Asking for what already holds is answered once, so a second delivery is silent."""
    change_controls(line=line, now=now, notices=on)
    undoing = codes().stopping_sms if on else codes().starting_sms
    assert undoing
    answer = (NoticesStarted if on else NoticesStopped)(undoing.keyword, undoing.number)
    _answer(line, answer, settings_of(line).pk, now)
    return "started" if on else "stopped"


def _unblock(line: Line, message_id: str, now: datetime) -> Outcome:
    if first := _first_delivery(line, message_id, now):
        is_blocked = status_of(line, now=now).is_capped or block_of(line, now=now)
        if first.lifted and is_blocked:
            _answer(line, BlockedAgain(unblocking_code()), first.pk, now)
        return "repeated"
    lifted = unblock_roaming_data(line=line, now=now)
    asked = Unblocking.objects.create(
        line=line, message_id=message_id, received_at=now, lifted=lifted
    )
    if lifted:
        _answer(line, Unblocked(status_of(line, now=now).cap), asked.pk, now)
        return "unblocked"
    _answer(line, NotBlocked(), asked.pk, now)
    return "not_blocked"


def _first_delivery(line: Line, message_id: str, now: datetime) -> Unblocking | None:
    earlier = Unblocking.objects.filter(line=line)
    if message_id:
        return earlier.filter(message_id=message_id).first()
    return earlier.filter(lifted=True, received_at__gt=now - REPEATS_WITHIN).last()


def _answer(line: Line, message: Message, key: object, now: datetime) -> None:
    raise_notice(line=line, message=message, key=str(key), now=now)
