"""Reading and writing thousands of rows at a time, where the ORM would cost more than the work."""

import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any, TypeVar

import msgspec
from django.db import connection
from django.db.models import BooleanField, Model
from django.db.models.expressions import RawSQL
from psycopg.adapt import Dumper
from psycopg.pq import Format
from psycopg.types.json import JsonbBinaryDumper
from psycopg.types.numeric import NumericBinaryDumper

from accounts.subscribers import prepared

TEXTS = "ARRAY(SELECT jsonb_array_elements_text(%s::jsonb))"
"""SQL for a text array, whose parameter is `as_json(values)`."""
IDS = f"{TEXTS}::bigint[]"
"""SQL for an array of ids, whose parameter is `as_json(ids)`."""
ROWS = "jsonb_array_elements(%s::jsonb) AS given(item)"
"""SQL for a table of arrays named `item`, whose parameter is `as_json(rows)`."""
BY_INDEX = "OFFSET 0"
"""Ends a lateral subquery, so that it is run for each given row. The planner takes any JSON array
for a hundred rows, and would read a table of thousands through to find one line's."""

Item = TypeVar("Item")

_encode = msgspec.json.Encoder().encode


def in_batches(items: Iterable[Item], size: int = 1000) -> Iterator[list[Item]]:
    """If the items end in an error, those before it still come out first."""
    batch: list[Item] = []
    try:
        for item in items:
            batch.append(item)
            if len(batch) == size:
                yield batch
                batch = []
    except Exception:
        if batch:
            yield batch
        raise
    if batch:
        yield batch


def as_json(value: object) -> str:
    """One JSON parameter is many times quicker to send than a list of as many values."""
    return _encode(value).decode()


def is_among(column: str, values: Iterable[str]) -> RawSQL:
    """A filter that a text column has one of these values."""
    sql = f"{column} IN (SELECT jsonb_array_elements_text(%s::jsonb))"
    return RawSQL(sql, [as_json(list(values))], BooleanField())


def execute(sql: str, *parameters: Any) -> None:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)


def select(sql: str, *parameters: Any) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)
        return list(cursor.fetchall())


def take_turn(work: str) -> None:
    """Wait until no other transaction is doing this work, and keep others out until ours ends."""
    execute("SELECT pg_advisory_xact_lock(hashtextextended(%s, 0))", work)


def reserve_ids(model: type[Model], count: int) -> list[int]:
    """Primary keys for rows about to be added, in rising order."""
    [(ids,)] = prepared.run(
        "SELECT json_agg(nextval((SELECT pg_get_serial_sequence(%s, 'id')::regclass)))::text"
        " FROM generate_series(1, (SELECT %s::int))",
        [model._meta.db_table, count],
    )
    return msgspec.json.decode(ids or "[]", type=list[int])


def copy_rows(model: type[Model], columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Each value has its field's own Python type."""
    names = ", ".join(map(connection.ops.quote_name, columns))
    with connection.wrap_database_errors, connection.cursor() as cursor:
        cursor.adapters.register_dumper(None, _Amounts)
        cursor.adapters.register_dumper(None, _Documents)
        with cursor.copy(f"COPY {model._meta.db_table} ({names}) FROM STDIN BINARY") as copy:
            copy.set_types(_types_of(model, tuple(columns)))
            for row in rows:
                copy.write_row(row)


@cache
def _types_of(model: type[Model], columns: tuple[str, ...]) -> list[str]:
    types = {field.column: field.db_type(connection) for field in model._meta.concrete_fields}
    return [re.sub(r"\(.*\)", "", types[column] or "") for column in columns]


class _Amounts(Dumper):
    """Encoding a decimal costs more than the rest of its row, and the same few keep coming."""

    format, oid = Format.BINARY, NumericBinaryDumper.oid
    dump = staticmethod(lru_cache(maxsize=1 << 14)(NumericBinaryDumper(Decimal).dump))


class _Documents(Dumper):
    format, oid = Format.BINARY, JsonbBinaryDumper.oid

    def dump(self, obj: object) -> bytes:
        return b"\x01{}" if obj == {} else b"\x01" + _encode(obj)
