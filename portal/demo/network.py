"""The network that the demo's phone is on: it asks first, and then charges what was allowed."""

from datetime import datetime
from typing import NamedTuple
from uuid import uuid4

from msgspec.structs import replace

from accounts.agenda.catching_up import settled
from accounts.charging.authorising import authorise
from accounts.charging.results import Charged
from accounts.charging.usage import charge_records
from accounts.roaming.status import status_of
from accounts.subscribers.models import Line
from portal.ussd.texting import obey_sms
from rating.engine.grants import Refusal, resized
from rating.records import Record


class Attempt(NamedTuple):
    refused: Refusal | None
    entry_id: int | None = None
    is_cut_short: bool = False


def use_network(*, line: Line, wanted: Record, now: datetime) -> Attempt:
    """Only an attach says where it is. The rest happens where the line was last seen."""
    with settled(line, now=now) as line:
        place = wanted.country if wanted.service == "attach" else status_of(line, now=now).place
        wanted = replace(wanted, id=f"demo-phone-{uuid4().hex}", line=line.number, country=place)
        grant = authorise(wanted, now=now)
        if grant.refused:
            return Attempt(grant.refused)
        allowed = resized(wanted, grant.allowed)
        [result] = charge_records([allowed], now=now)
        if not isinstance(result, Charged):
            return Attempt("unavailable")
        return Attempt(None, result.entry_id, is_cut_short=allowed != wanted)


def send_sms(*, line: Line, wanted: Record, text: str, now: datetime) -> Attempt:
    """A command gets through even on a tariff that has no price for its number."""
    attempt = use_network(line=line, wanted=wanted, now=now)
    if attempt.refused not in (None, "unavailable"):
        return attempt
    outcome = obey_sms(line=line, to=wanted.number, text=text, message_id=uuid4().hex, now=now)
    return attempt if outcome == "ignored" else attempt._replace(refused=None)
