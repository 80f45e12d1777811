"""Lines to open, from a file."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal

import msgspec
from msgspec import Struct

from portal.files.options import ReadOptions
from portal.files.source import Source, read_fields
from rating.numbers import normalise


class LineEntry(Struct, frozen=True, kw_only=True, gc=False):
    """A line whose values are well formed. Whether its tariff and plan exist is not known here."""

    line: str
    tariff: str
    name: str = ""
    email: str = ""
    balance: Decimal | None = None
    valid_until: date | None = None
    plan: str = ""
    contract_months: int | None = None
    opened: date | None = None
    subscriber: str = ""


class LineRow(Struct, frozen=True, gc=False):
    """A line as it arrived: valid, or with the reason why it is not."""

    position: int
    fields: Mapping[str, str]
    entry: LineEntry | None
    problem: str = ""


def read_lines(source: Source, options: ReadOptions | None = None) -> Iterator[LineRow]:
    for position, fields in read_fields(source, options or ReadOptions()):
        given = {name: text for name, text in fields.items() if text}
        given["line"] = normalise(fields.get("line", ""))
        try:
            yield LineRow(position, fields, msgspec.convert(given, LineEntry, strict=False))
        except msgspec.ValidationError as error:
            yield LineRow(position, fields, None, str(error))
