"""Commands that arrive by SMS, over HTTP or SMPP."""

from datetime import datetime, timedelta
from typing import Literal

from accounts.agenda.catching_up import settled
from accounts.charging.unblocking import unblock_roaming_data
from accounts.notices.kinds import Message
from accounts.notices.raising import raise_notice
from accounts.packs.blocks import block_of
from accounts.roaming.status import status_of
from accounts.subscribers.models import Line
from portal.sms.incoming import IncomingSms
from portal.ussd.codes import codes
from portal.ussd.models import Unblocking
from portal.ussd.notices import BlockedAgain, NotBlocked, NotUnderstood, Unblocked
from portal.ussd.thefts import is_stolen
from rating.home import day_of
from rating.numbers import normalise

Outcome = Literal["unblocked", "not_blocked", "repeated", "not_understood", "barred", "ignored"]

REPEATS_WITHIN = timedelta(hours=1)
"""SMPP gives a subscriber's SMS no id, so only time tells a second one from a second delivery."""


def hear_sms(*, sms: IncomingSms, now: datetime) -> None:
    if line := Line.objects.filter(number=sms.sender).first():
        obey_sms(line=line, to=sms.recipient, text=sms.text, now=now)


def obey_sms(*, line: Line, to: str, text: str, now: datetime, message_id: str = "") -> Outcome:
    """The subscriber is answered by SMS."""
    command = codes().unblocking_sms
    if normalise(to) != command.number:
        return "ignored"
    with settled(line, now=now) as line:
        if is_stolen(line):
            return "barred"
        if command.is_in(text):
            return _unblock(line, message_id, now)
        # Once a day, so that a phone that answers every SMS starts no endless exchange.
        _answer(line, NotUnderstood(command.keyword, command.number), day_of(now), now)
        return "not_understood"


def _unblock(line: Line, message_id: str, now: datetime) -> Outcome:
    if first := _first_delivery(line, message_id, now):
        is_blocked = status_of(line, now=now).is_capped or block_of(line, now=now)
        if first.lifted and is_blocked:
            _answer(line, BlockedAgain(codes().code_for("blocked_data")), first.pk, now)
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
