"""Usage records, from a file or from single values, each in its one normal form."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from datetime import date
from decimal import Decimal
from functools import cache, partial

from portal.files import limits
from portal.files.countries import read_country
from portal.files.dates import Dates
from portal.files.errors import InvalidRow, invalid, missing
from portal.files.memo import Memo
from portal.files.moments import Moments
from portal.files.options import ReadOptions
from portal.files.quantities import Quantities
from portal.files.reader import Build, Context, Reading, open_reading, read_rows
from portal.files.source import Source
from portal.files.table import Shape
from portal.files.words import (
    as_home_number,
    folded,
    is_ordinary_id,
    read_id,
    read_keyword,
    read_line,
    read_number,
)
from rating.records import CALLS, DIRECTIONS, MESSAGES, SERVICES, Record, UsageRow

USAGE = Shape(
    columns=(
        *("id", "line", "started_at", "service", "direction", "number", "country", "seconds"),
        *("bytes_up", "bytes_down", "count", "session", "amount", "tag", "tariff"),
    ),
    required=("started_at", "service"),
)
_MOMENTS_KEPT = 100_000
"""Every second of a day."""
_SAFE_DIGITS = len(str(limits.BYTES)) - 1


def read_usage(source: Source, options: ReadOptions | None = None) -> Iterator[UsageRow]:
    """Each row of a path, `-` or a binary stream. `UnreadableFile` may come after good rows."""
    return read_rows(source, options or ReadOptions(), USAGE, _record_builder, UsageRow)


def open_usage(source: Source, options: ReadOptions) -> AbstractContextManager[Reading[UsageRow]]:
    return open_reading(source, options, USAGE, _record_builder, UsageRow)


def record_from_fields(fields: Mapping[str, object]) -> Record:
    """A record from values under a file's column names, checked as a row is: `InvalidRow`."""
    return _plain_builder()([_as_cell(column, fields.get(column)) for column in USAGE.columns])


@cache
def _plain_builder() -> Build[Record]:
    return _record_builder(Context(ReadOptions(), USAGE.columns))


def _as_cell(column: str, value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, str):
        return value
    if isinstance(value, int | float | Decimal) and not isinstance(value, bool):
        return str(Decimal(value) if isinstance(value, int) else value).lower()
    raise InvalidRow(f"{column} holds a {type(value).__name__}. Give text or a number.", column)


def _record_builder(context: Context) -> Build[Record]:
    options = context.options
    dates = Dates(options.date_order, partial(context.cells_under, "started_at"))
    all_numbers = partial(context.cells_under, "seconds", "bytes_up", "bytes_down", "amount")
    quantities = Quantities(options.decimal_mark, context.delimiter, all_numbers)
    moments = Memo(Moments(options, dates).read, _MOMENTS_KEPT)
    lines, numbers, countries = Memo(read_line), Memo(read_number), Memo(read_country)
    services = Memo(lambda text: read_keyword("service", text, SERVICES, None))
    directions = Memo(lambda text: read_keyword("direction", text, DIRECTIONS, DIRECTIONS[0]))
    durations = Memo(quantities.seconds)
    counts = Memo(lambda text: quantities.whole("count", text, limits.COUNT))
    amounts = Memo(partial(quantities.money, "amount"))
    tags = Memo(partial(folded, "tag"))
    has_volumes = "bytes_up" in context.columns or "bytes_down" in context.columns

    def read_volume(column: str, text: str) -> int:
        if text.isdecimal() and len(text) <= _SAFE_DIGITS:
            return int(text)
        return quantities.volume(column, text)

    def build(cells: Sequence[str]) -> Record:
        (
            id_,
            line,
            start,
            kind,
            way,
            number,
            country,
            length,
            up,
            down,
            n,
            session,
            price,
            tag,
            _,
        ) = cells
        started_at = moments[start]
        service, direction = services[kind], directions[way]
        seconds, count, amount = durations[length], counts[n], amounts[price]
        number = home[1] if (home := as_home_number(number)) else numbers[number]
        if service in CALLS:
            if seconds is None:
                raise missing("seconds", "Write how long the call took, 0 if it was not answered.")
        elif service in MESSAGES:
            if count == 0:
                raise invalid("count", n, "is too few. Write 1 or more, or leave it empty.")
        elif service == "data":
            _check_data(length, seconds, has_volumes=has_volumes)
        elif service == "purchase" and amount is None:
            raise missing("amount", "Write the purchase's gross price, like 12.50.")
        if not number and direction == "out" and (service in CALLS or service in MESSAGES):
            raise missing("number", "Write the number that was dialled, or the direction 'in'.")
        return Record(
            id=id_ if is_ordinary_id(id_) else read_id("id", id_),
            line=lines[line],
            started_at=started_at,
            service=service,
            direction=direction,
            number=number,
            country=countries[country],
            seconds=seconds or 0,
            bytes_up=read_volume("bytes_up", up) if up else 0,
            bytes_down=read_volume("bytes_down", down) if down else 0,
            count=count or 1,
            session=session and read_id("session", session),
            amount=amount if service == "purchase" else None,
            tag=tags[tag],
        )

    return build


def _check_data(length: str, seconds: int | None, *, has_volumes: bool) -> None:
    if seconds and seconds > limits.DATA_SECONDS:
        cause = "is more than the 366 days that a data record may last. Check the value's unit."
        raise invalid("seconds", length, cause)
    if not has_volumes:
        raise InvalidRow(
            "bytes_up and bytes_down are not in the header, so data has no volume. Add them.",
            "bytes_down",
        )
