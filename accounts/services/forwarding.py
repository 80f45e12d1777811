"""Where calls may be forwarded. The tariff decides, by pricing a forwarded call or not."""

from datetime import datetime

from django.utils.translation import gettext as _

from accounts.services.models import Setting
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from rating.charges import Unrated
from rating.numbers import normalise, spaced
from rating.records import Record

FORWARDS = (
    Setting.FORWARD_ALWAYS,
    Setting.FORWARD_BUSY,
    Setting.FORWARD_NO_ANSWER,
    Setting.FORWARD_UNREACHABLE,
)
_LONGEST_NUMBER = 16


def forwarded_minute(number: str, *, now: datetime) -> Record:
    return Record(started_at=now, service="voice", direction="forward", number=number, seconds=60)


def check_forwarding(line: Line, typed: str, *, now: datetime) -> str:
    """The number in its one spelling."""
    number = normalise(typed)
    digits = number.lstrip("+*")
    if not (digits.isascii() and digits.isdigit()) or len(number) > _LONGEST_NUMBER:
        raise Refused("bad_number", _("Enter a phone number, like 601 234 567."))
    if number == line.number:
        raise Refused("own_number", _("Calls cannot be forwarded to the same number."))
    price = line.tariff.price_of(forwarded_minute(number, now=now))
    if isinstance(price, Unrated) or price.party.kind == "emergency":
        message = _(
            "Your tariff does not forward calls to %(number)s. Try an ordinary Polish mobile or "
            "landline number."
        )
        raise Refused("unavailable", message % {"number": spaced(number)})
    return number
