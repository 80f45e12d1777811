"""Usage records from a file."""

from collections.abc import Iterator, Mapping
from datetime import UTC

import msgspec

from portal.files.errors import InvalidRow
from portal.files.options import ReadOptions
from portal.files.source import Source, read_fields
from rating.home import HOME_TIME
from rating.numbers import normalise
from rating.records import Record, UsageRow


def read_usage(source: Source, options: ReadOptions | None = None) -> Iterator[UsageRow]:
    for position, fields in read_fields(source, options or ReadOptions()):
        try:
            yield UsageRow(position, fields, record_from_fields(fields))
        except InvalidRow as error:
            yield UsageRow(position, fields, None, str(error))


def record_from_fields(fields: Mapping[str, object]) -> Record:
    texts = {name: str(value) for name, value in fields.items() if value not in ("", None)}
    try:
        record = msgspec.convert(texts, Record, strict=False)
    except msgspec.ValidationError as error:
        raise InvalidRow(str(error)) from error
    moment = record.started_at.replace(tzinfo=record.started_at.tzinfo or HOME_TIME)
    return msgspec.structs.replace(
        record,
        line=normalise(record.line),
        number=normalise(record.number),
        started_at=moment.astimezone(UTC),
    )
