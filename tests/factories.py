"""Small helpers that put lines and usage into the test database through the real services."""

from datetime import UTC, datetime
from decimal import Decimal
from itertools import count

from accounts.charging.models import Usage
from accounts.charging.opening import open_line
from accounts.charging.results import Charged
from accounts.charging.usage import charge_records
from accounts.subscribers.openings import Opening
from rating.home import HOME_TIME
from rating.records import Record

OPENED_AT = datetime(2024, 1, 1, 12, tzinfo=UTC)
NOW = datetime(2024, 3, 12, 12, tzinfo=UTC)

_serial = count(1)


def at(polish_time):
    """The moment of a Polish clock time such as "2024-03-12 10:00"."""
    return datetime.fromisoformat(polish_time).replace(tzinfo=HOME_TIME).astimezone(UTC)


def make_line(number=None, tariff="go", *, balance=None, subscriber=None, **opening):
    """An open line. Other keywords are fields of `Opening`: name, email, language, valid_until…"""
    opening = Opening(
        number=number or str(690_000_000 + next(_serial)),
        tariff_id=tariff,
        balance=None if balance is None else Decimal(balance),
        **{"opened_at": OPENED_AT} | opening,
    )
    line = open_line(opening, now=opening.opened_at)
    if subscriber:
        line.subscriber = subscriber
        line.save()
    return line


def make_record(line, service="voice", **fields):
    """A record of a line or a number: unless told otherwise, a minute's call to a Polish mobile."""
    defaults = {"id": f"record-{next(_serial)}", "started_at": NOW}
    if service in ("voice", "video", "sms", "mms"):
        defaults["number"] = "601234567"
    if service in ("voice", "video"):
        defaults["seconds"] = 60
    if isinstance(fields.get("started_at"), str):
        fields["started_at"] = at(fields["started_at"])
    return Record(line=getattr(line, "number", line), service=service, **defaults | fields)


def charge(line, service="voice", **fields):
    """Charge `make_record(…)` to the line, and give its `Usage`."""
    record = make_record(line, service, **fields)
    [result] = charge_records([record], now=record.started_at)
    assert isinstance(result, Charged), result
    return Usage.objects.of(line).get(pk=result.entry_id)
