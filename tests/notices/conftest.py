from itertools import count

import pytest

from accounts.notices.models import Notice
from accounts.notices.raising import raise_notice
from accounts.subscribers.models import Line, Subscriber
from tests.notices.samples import NOW


@pytest.fixture
def line(db):
    subscriber = Subscriber.objects.create(email="ola@example.com")
    return Line.objects.create(
        subscriber=subscriber, number="601234567", tariff_id="go", opened_at=NOW
    )


@pytest.fixture
def tell(line):
    """Raises a notice for the line and returns its row."""
    keys = map(str, count())

    def tell(message, now=NOW, **details):
        raise_notice(line=line, message=message, key=next(keys), now=now, **details)
        return Notice.objects.latest("pk")

    return tell
