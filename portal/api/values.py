"""The values that operations share."""

from datetime import datetime
from decimal import Decimal
from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, PlainSerializer, WithJsonSchema

from accounts.agenda.catching_up import settle
from accounts.subscribers.models import Line
from portal.api.limits import LARGEST_PAGE
from portal.api.problems import Problem
from rating.money import plain
from rating.numbers import NATIONAL_DIGITS


class Input(BaseModel):
    """A body. An unknown field is refused, so that a misspelt one is not silently lost."""

    model_config = ConfigDict(extra="forbid")


Number = Annotated[
    str,
    Field(pattern=r"^(\+?48)?[1-9][0-9]{8}$", description="A line's number, with or without +48."),
    AfterValidator(lambda text: text[-NATIONAL_DIGITS:]),
]
Amount = Annotated[
    str, Field(pattern=r"^[0-9]{1,7}(\.[0-9]{1,2})?$", description="Gross złoty, like `12.50`.")
]
"""Money that comes in. A JSON number is refused, because it may have been a float."""
Money = Annotated[
    Decimal,
    PlainSerializer(plain, return_type=str),
    WithJsonSchema({"type": "string", "pattern": r"^-?[0-9]+\.[0-9]{2,8}$", "examples": ["12.50"]}),
]


PageSize = Annotated[int, Field(ge=1, le=LARGEST_PAGE)]


def settled_line(number: str, *, now: datetime) -> Line:
    """The line, with whatever has fallen due on it handled."""
    settle(line := find_line(number), now=now)
    return line


def find_line(number: str) -> Line:
    line = Line.objects.filter(number=number).first()
    if line is None:
        raise Problem(404, "unknown_line", f"The line {number} has not been opened.")
    return line
