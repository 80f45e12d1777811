"""A usage record: one thing that the network saw."""

from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from typing import Literal, get_args

from msgspec import Struct

from rating.home import HOME

Service = Literal["voice", "video", "sms", "mms", "data", "purchase", "attach"]
Direction = Literal["out", "in", "forward"]

SERVICES: tuple[Service, ...] = get_args(Service)
DIRECTIONS: tuple[Direction, ...] = get_args(Direction)
CALLS = frozenset({"voice", "video"})
MESSAGES = frozenset({"sms", "mms"})


class Record(Struct, frozen=True, kw_only=True, omit_defaults=True, gc=False):
    """A valid record, with its fields in their one normal form."""

    id: str = ""
    line: str = ""
    """The subscriber's nine digits."""
    started_at: datetime
    """In UTC."""
    service: Service
    direction: Direction = "out"
    number: str = ""
    """The other party, as `rating.numbers.normalise` spells it."""
    country: str = HOME
    """A code of `rating.places.PLACES`."""
    seconds: int = 0
    bytes_up: int = 0
    bytes_down: int = 0
    count: int = 1
    session: str = ""
    amount: Decimal | None = None
    tag: str = ""


class UsageRow(Struct, frozen=True, gc=False):
    """A record as it arrived: valid, or with the reason why it is not."""

    position: int
    """The row's number in its file, as an editor or a spreadsheet shows it."""
    fields: Mapping[str, str]
    """The row's own text, by column name."""
    record: Record | None
    problem: str = ""
