"""What can become of a record that is sent for charging."""

from msgspec import Struct

from accounts.charging.models import Cause
from rating.charges import Charge


class Charged(Struct, gc=False):
    charge: Charge
    entry_id: int = 0


class Duplicate(Struct, frozen=True, gc=False):
    """The same record was charged before, so nothing changed."""


class Held(Struct, frozen=True, gc=False):
    cause: Cause
    reason: str


Result = Charged | Duplicate | Held
