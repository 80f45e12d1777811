"""What the SMS centre sends us: delivery receipts, and SMS from subscribers."""

import logging
import re
from typing import NamedTuple

from django.db import connections, transaction
from django.dispatch import Signal
from django.utils import timezone
from smpplib import consts

from accounts.notices.receipts import keep_receipt
from portal.sms.account import Account
from portal.sms.parts import decode_gsm7
from portal.sms.wire import Packet
from rating.numbers import normalise

logger = logging.getLogger(__name__)

sms_received = Signal()
"""Sent with `sms` and `now` in a transaction. If a receiver raises, the gateway tries again."""

_MESSAGE_TYPE, _RECEIPT = 0x3C, 0x04
_CODECS = {1: "ascii", 3: "latin-1", 8: "utf-16-be"}
_STATES = {2: "DELIVRD", 3: "EXPIRED", 4: "DELETED", 5: "UNDELIV", 8: "REJECTD"}
_RECEIPT_FIELD = re.compile(r"\b(id|stat|err):(\S+)", re.IGNORECASE)


class IncomingSms(NamedTuple):
    sender: str
    recipient: str
    text: str


def take(account: Account, packet: Packet) -> int:
    """Act on a `deliver_sm`, and give the status that answers it once that is committed."""
    if packet.fields.get("sm_length") is None:
        logger.warning("The SMS gateway sent a message that cannot be read.")
        return int(consts.SMPP_ESME_RX_P_APPN)
    try:
        with transaction.atomic():
            _act_on(account, packet)
    except Exception:
        logger.exception("A message from the SMS gateway was not handled. It will come again.")
        return int(consts.SMPP_ESME_RX_T_APPN)
    finally:
        connections.close_all()
    return int(consts.SMPP_ESME_ROK)


def comparable_id(gateway_id: str) -> str:
    """Gateways pad ids and change their case between a response and its receipt."""
    return gateway_id.strip("\0").lower().lstrip("0")


def _act_on(account: Account, packet: Packet) -> None:
    message_type = packet.fields["esm_class"] & _MESSAGE_TYPE
    if message_type == _RECEIPT:
        _keep_receipt(account, packet)
    elif not message_type:
        sms = IncomingSms(_number(packet, "source"), _number(packet, "destination"), _text(packet))
        sms_received.send(sender=None, sms=sms, now=timezone.now())


def _keep_receipt(account: Account, packet: Packet) -> None:
    """The optional parameters are standard and the text only customary, so they come first."""
    written = _RECEIPT_FIELD.findall(_body(packet).decode("latin-1").replace("\0", ""))
    said = {name.lower(): value for name, value in reversed(written)}
    state = packet.fields["message_state"]
    status = _STATES.get(state[0], "") if state else said.get("stat", "").upper()
    gateway_id = said.get("id", "")
    if packet.fields["receipted_message_id"]:
        gateway_id = packet.fields["receipted_message_id"].decode("latin-1")
    elif account.decimal_receipts and gateway_id.isdecimal():
        gateway_id = f"{int(gateway_id):x}"
    if gateway_id and status in _STATES.values():
        keep_receipt(
            gateway_id=comparable_id(gateway_id),
            arrived=status == "DELIVRD",
            status=f"{status}, error {said['err']}" if "err" in said else status,
            now=timezone.now(),
        )


def _number(packet: Packet, end: str) -> str:
    return normalise(packet.fields[f"{end}_addr"].decode("latin-1"))


def _body(packet: Packet) -> bytes:
    return bytes(packet.fields["short_message"] or packet.fields["message_payload"] or b"")


def _text(packet: Packet) -> str:
    body = _body(packet)
    if body and packet.fields["esm_class"] & consts.SMPP_GSMFEAT_UDHI:
        body = body[1 + body[0] :]
    codec = _CODECS.get(packet.fields["data_coding"])
    return (body.decode(codec, "replace") if codec else decode_gsm7(body)).replace("\0", "")
