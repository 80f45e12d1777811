"""Small helpers that put lines and usage into the test database."""

from datetime import UTC, datetime
from decimal import Decimal
from itertools import count

from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.prepaid.models import Validity
from accounts.subscribers.models import Line, Subscriber

OPENED_AT = datetime(2024, 1, 1, 12, tzinfo=UTC)

_serial = count(1)


def make_line(number=None, tariff="go", *, balance=None, subscriber=None, valid_until=None, **who):
    """An open line. Other keywords describe its new subscriber: name, email, language."""
    line = Line.objects.create(
        subscriber=subscriber or Subscriber.objects.create(**who),
        number=number or str(690_000_000 + next(_serial)),
        tariff_id=tariff,
        opened_at=OPENED_AT,
    )
    if valid_until:
        Validity.objects.create(line=line, valid_until=valid_until)
    if balance:
        opening = Posting(
            line_id=line.pk,
            kind=Kind.OPENING_BALANCE,
            key=f"opening:{line.number}",
            occurred_at=OPENED_AT,
            gross=Decimal(balance),
        )
        post_entries([opening], now=OPENED_AT)
    return line
