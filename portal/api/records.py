"""Usage records and their charges, as the API spells them."""

from datetime import datetime
from typing import Annotated

from pydantic import BaseModel, Field

from accounts.charging.limits import LONGEST_SECONDS
from portal.api.values import Amount, Input, Money
from portal.files.limits import BYTES, COUNT
from portal.files.usage import record_from_fields
from portal.pages.formats import language
from rating.charges import Charge
from rating.records import Direction, Record
from rating.wording import explain

Seconds = Annotated[int, Field(ge=0, le=LONGEST_SECONDS, strict=True)]
Bytes = Annotated[int, Field(ge=0, le=BYTES, strict=True)]


class Circumstances(Input):
    """What every kind of usage says of itself. The names are those of a usage file's columns."""

    started_at: str | None = Field(
        None,
        description="ISO 8601. With no offset it is Polish time. By default, now.",
        examples=["2024-03-12T10:00:00+01:00"],
    )
    direction: Direction = "out"
    number: str = Field("", description="The other party, as dialled.", examples=["601234567"])
    country: str = Field("PL", description="Where the subscriber is: a code, an MCC or MCC+MNC.")
    tag: str = ""

    def as_record(self, *, now: datetime, **more: object) -> Record:
        """Checked exactly as a row of a file is."""
        return record_from_fields(vars(self) | {"started_at": self.started_at or now} | more)


class Contents(Input):
    """The size of a message, or the price of a purchase."""

    count: int = Field(1, ge=1, le=COUNT, description="SMS parts, or MMS recipients.")
    bytes_up: Bytes = 0
    bytes_down: Bytes = 0
    amount: Amount | None = None


class Cost(BaseModel):
    charge: Money
    explanation: str = Field(description="The arithmetic and the clause of the price list.")


def explanation_of(record: Record, charge: Charge) -> str:
    return str(explain(record, charge, language()))
