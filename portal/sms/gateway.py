"""Notices as `submit_sm`."""

import time
from collections.abc import Iterator
from datetime import UTC
from functools import partial

from phonenumbers import country_code_for_region
from smpplib import consts

from accounts.notices.gateways import GatewayDown, Outgoing, Rejected, TryLater
from portal.links import with_link
from portal.sms.account import Account
from portal.sms.bind import Bind
from portal.sms.incoming import comparable_id, take
from portal.sms.parts import GSM7, split
from rating.home import HOME

MOST_PARTS = 255
THROTTLED_PAUSES_SECONDS = (0.25, 1.0, 2.0)

_JOINING_HEADER = b"\x05\x00\x03"
_PASSING = (
    consts.SMPP_ESME_RSYSERR,
    consts.SMPP_ESME_RMSGQFUL,
    consts.SMPP_ESME_RSUBMITFAIL,
    consts.SMPP_ESME_RX_T_APPN,
    consts.SMPP_ESME_RUNKNOWNERR,
)


class SmsGateway:
    """Binds when made, and stays bound until closed."""

    def __init__(self, account: Account) -> None:
        self._sender = account.sender
        self._bind = Bind(account, partial(take, account))

    def send(self, outgoing: Outgoing) -> Iterator[str]:
        envelope = _source(self._sender) | _destination(outgoing)
        for part in _parts(outgoing)[outgoing.parts_sent :]:
            yield self._submit(envelope | part)

    def close(self) -> None:
        self._bind.close()

    def _submit(self, fields: dict[str, object]) -> str:
        for pause in (0.0, *THROTTLED_PAUSES_SECONDS):
            time.sleep(pause)
            response = self._bind.ask("submit_sm", **fields)
            if response.status == consts.SMPP_ESME_ROK:
                return comparable_id((response.fields.get("message_id") or b"").decode("latin-1"))
            if response.status != consts.SMPP_ESME_RTHROTTLED:
                failure = TryLater if response.status in _PASSING else Rejected
                raise failure(f"The SMS gateway answered: {response.problem}.")
        raise GatewayDown("The SMS gateway keeps asking us to slow down.")


def _parts(outgoing: Outgoing) -> list[dict[str, object]]:
    text = split(
        with_link(outgoing.text, page=outgoing.link, number=outgoing.number, separator=" ")
    )
    total = len(text.parts)
    if total > MOST_PARTS:
        raise Rejected(f"It needs {total} parts, and an SMS can have {MOST_PARTS}.")
    coding = (
        consts.SMPP_ENCODING_DEFAULT if text.alphabet is GSM7 else consts.SMPP_ENCODING_ISO10646
    )
    joining = _JOINING_HEADER + bytes([outgoing.reference % 256, total])
    return [
        {
            "data_coding": coding,
            "esm_class": consts.SMPP_GSMFEAT_UDHI if total > 1 else 0,
            "short_message": (joining + bytes([number]) if total > 1 else b"")
            + text.alphabet.encode(part),
        }
        for number, part in enumerate(text.parts, start=1)
    ]


def _source(sender: str) -> dict[str, object]:
    """With no sender, the SMS centre uses the account's own."""
    if sender.startswith("+"):
        kind, plan = consts.SMPP_TON_INTL, consts.SMPP_NPI_ISDN
    elif sender.isdigit() or not sender:
        kind, plan = consts.SMPP_TON_UNK, consts.SMPP_NPI_UNK
    else:
        kind, plan = consts.SMPP_TON_ALNUM, consts.SMPP_NPI_UNK
    return {"source_addr": sender.lstrip("+"), "source_addr_ton": kind, "source_addr_npi": plan}


def _destination(outgoing: Outgoing) -> dict[str, object]:
    expires_at = outgoing.expires_at
    return {
        "destination_addr": f"{country_code_for_region(HOME)}{outgoing.number}",
        "dest_addr_ton": consts.SMPP_TON_INTL,
        "dest_addr_npi": consts.SMPP_NPI_ISDN,
        "registered_delivery": consts.SMPP_SMSC_DELIVERY_RECEIPT_BOTH,
        "validity_period": f"{expires_at.astimezone(UTC):%y%m%d%H%M%S}000+" if expires_at else "",
    }
