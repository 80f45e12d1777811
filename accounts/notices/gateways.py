"""What delivery asks of a way out, and how that can fail."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple, Protocol


class Outgoing(NamedTuple):
    reference: int
    """The same on each attempt."""
    number: str
    email: str
    title: str
    text: str
    link: str
    expires_at: datetime | None
    parts_sent: int
    """How many parts earlier attempts got through."""


class Gateway(Protocol):
    def send(self, outgoing: Outgoing) -> Iterator[str]:
        """Send what is left of a message, yielding the id of each part that gets a receipt."""


class NotSent(Exception):
    """Its text is shown to staff and logged, so it never holds the message."""


class Rejected(NotSent):
    """Trying again would not help."""


class TryLater(NotSent):
    """This message did not go, but may later."""


class GatewayDown(TryLater):
    """No message can go at the moment."""
