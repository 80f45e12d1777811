"""A rule of a price list: one row or table, as its file gives it."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import product
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import BeforeValidator, Field, PlainValidator, model_validator

from rating.catalogue.patterns import NumberPattern
from rating.records import Direction, Service
from rating.values import Amount, Clause, Kilobytes, Many, Model, Money, Per, Seconds

HOME, ABROAD, ANY, POLAND, FOREIGN = "home", "abroad", "any", "poland", "foreign"
NUMBER_KINDS = ("mobile", "fixed", FOREIGN, "email", "unknown")

Reference = Literal["at-home", "domestic", "to-poland", "incoming", "outgoing"]

_UNITS_OF: dict[Service, tuple[str, ...]] = {
    "voice": ("second", "call"),
    "video": ("second", "call"),
    "sms": ("message",),
    "mms": ("message", "kB"),
    "data": ("kB",),
    "purchase": (),
    "attach": (),
}
_WAYS_TO_PRICE = ("price", "prices", "numbers", "matrix", "priced_as", "own_amount", "unavailable")


def _steps(value: object) -> tuple[int, int]:
    match = re.fullmatch(r"([1-9]\d*)/([1-9]\d*)", str(value), re.ASCII)
    if match is None:
        raise ValueError(
            f"{value!r} is not billing steps: write first/later seconds, such as 60/30"
        )
    return int(match[1]), int(match[2])


Steps = Annotated[tuple[int, int], PlainValidator(_steps)]
Row = Annotated[
    dict[str, Money], BeforeValidator(lambda row: row if isinstance(row, dict) else {"": row})
]


class MonthlyBand(Model):
    counter: str = Field(pattern=r"^[a-z0-9-]{1,40}$")
    size: Kilobytes
    price: Money


class Cell(NamedTuple):
    """One price of a rule, with all that it applies to."""

    service: Service
    direction: Direction
    where: str
    to: str
    """A zone, a group or kind of numbers, or the text of a pattern after a `#`."""
    price: Decimal | None
    location: tuple[str | int, ...]


class Rule(Model):
    cite: Clause
    service: Many[Service] = Field(min_length=1)
    direction: Many[Direction] = ("out",)
    where: Many[str] = (HOME,)
    to: Many[str] = (ANY,)
    tag: Many[str] = ("",)

    price: Money | None = None
    prices: dict[str, Money] = {}
    numbers: dict[Many[NumberPattern], Money] = {}
    matrix: dict[str, Row] = {}
    priced_as: Many[Reference] = ()
    own_amount: bool = False
    unavailable: bool = False

    per: Per | None = None
    steps: Steps | None = None
    steps_abroad: Steps | None = None
    step: Kilobytes | None = None
    max_size: Kilobytes | None = None
    rounding: Literal["jointly", "separately"] | None = None
    exact: bool = False
    at_most_home_price: bool = False
    monthly_bands: tuple[MonthlyBand, ...] = ()
    cut_off: Seconds = 0

    @model_validator(mode="after")
    def _is_priced_one_way(self) -> Self:
        ways = [way for way in _WAYS_TO_PRICE if way in self.model_fields_set]
        if len(ways) != 1 or not (self.price is not None or getattr(self, ways[0])):
            raise ValueError(f"a rule needs exactly one of: {', '.join(_WAYS_TO_PRICE)}")
        if self.own_amount and self.service != ("purchase",):
            raise ValueError("own_amount is for purchases only")
        if self.numbers and len(self.to) != 1:
            raise ValueError("`numbers` needs one group of numbers in `to`")
        if "data" in self.service and self.priced_as:
            raise ValueError("data needs a price of its own")
        return self

    @model_validator(mode="after")
    def _has_its_units(self) -> Self:
        if "data" in self.service and not self.unavailable and not (self.step and self.rounding):
            raise ValueError("a price of data needs `step`, such as 100 kB, and `rounding`")
        if self.per is None:
            if any(cell.price for cell in self.cells()) or (self.step and not self.unavailable):
                raise ValueError("a price needs `per`, such as minute, call, message or MB")
            return self
        for service in self.service:
            if self.per.unit not in _UNITS_OF[service]:
                raise ValueError(f"{service} cannot be priced by the {self.per.unit}")
        if (self.per.unit == "second") != (self.steps is not None):
            raise ValueError("a price by the minute, and no other, needs `steps`, such as 60/30")
        if self.per.unit == "call" and self.per != Amount(1, "call"):
            raise ValueError("a price by the call is for one call")
        return self

    def cells(self) -> Iterator[Cell]:
        for service, direction in product(self.service, self.direction):
            for wheres, tos, price, location in self._rows():
                for where, to in product(wheres, tos):
                    for kind in ("mobile", "fixed") if to == POLAND else (to,):
                        yield Cell(service, direction, where, kind, price, location)

    def _rows(
        self,
    ) -> Iterator[tuple[tuple[str, ...], tuple[str, ...], Decimal | None, tuple[str | int, ...]]]:
        for to, price in self.prices.items():
            yield self.where, _names(to), price, ("prices", to)
        for index, (patterns, price) in enumerate(self.numbers.items()):
            ranges = tuple(f"#{pattern.text}" for pattern in patterns)
            yield self.where, ranges, price, ("numbers", index)
        for where, row in self.matrix.items():
            for to, price in row.items():
                yield _names(where), _names(to) or self.to, price, ("matrix", where, to)
        if not (self.prices or self.numbers or self.matrix):
            yield self.where, self.to, self.price, ()


def _names(written: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in written.split(",") if name.strip())
