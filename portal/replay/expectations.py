"""What a step expects, and whether it holds."""

import json
import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Annotated, Literal, NamedTuple

from pydantic import PlainValidator

from rating.values import Day, Many, Model

Seen = Mapping[str, str | int | list[str] | None]
"""What a step came to, as `--json` prints it."""


def _amount(value: object) -> Decimal:
    if not re.fullmatch(r"-?\d+(\.\d+)?", str(value), re.ASCII):
        raise ValueError(f"{value!r} is not an amount: write digits with a decimal point")
    return Decimal(str(value))


def _kilobytes(value: object) -> int | str:
    if value == "unlimited":
        return "unlimited"
    if not str(value).isdecimal():
        raise ValueError(f"{value!r} is not a whole number of kB, or `unlimited`")
    return int(str(value))


Amount = Annotated[Decimal, PlainValidator(_amount)]
Left = Annotated[int | str, PlainValidator(_kilobytes)]


class Miss(NamedTuple):
    key: str
    expected: str
    got: str


class Expectations(Model):
    refused: str | None = None
    charge: Amount | None = None
    allowed_seconds: int | None = None
    balance: Amount | None = None
    unbilled: Amount | None = None
    state: Literal["active", "passive", "expired"] | None = None
    valid_until: Day | None = None
    passive_until: Day | None = None
    premium_spent: Amount | None = None
    data_left_kb: Left | None = None
    eu_data_left_kb: Left | None = None
    fair_use: Literal["clear", "warned", "surcharged"] | None = None
    complaint_due: Day | None = None
    notices: Many[str] = ()
    no_notices: Many[str] = ()

    def misses(self, seen: Seen) -> Iterator[Miss]:
        raised = seen["notices"]
        assert isinstance(raised, list)
        for key in Expectations.model_fields:
            if key not in self.model_fields_set:
                continue
            expected, got = getattr(self, key), seen.get(key)
            if key in ("notices", "no_notices"):
                for kind in expected:
                    if (kind in raised) != (key == "notices"):
                        wanted = kind if key == "notices" else f"no {kind}"
                        yield Miss(key, wanted, json.dumps(raised))
            elif not _is_same(expected, got):
                yield Miss(key, _written(expected), _written(got))


def _is_same(expected: object, got: object) -> bool:
    if isinstance(expected, Decimal) and isinstance(got, str):
        return expected == Decimal(got)
    return _written(expected) == _written(got)


def _written(value: object) -> str:
    if isinstance(value, Decimal):
        return f"{value:f}"
    return "null" if value is None else str(value)
