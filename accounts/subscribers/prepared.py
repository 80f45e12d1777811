"""Queries that run again and again, where building and planning them costs more than the work.

Their values are bound by PostgreSQL, so a web process prepares each one once for a connection.
"""

import inspect
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from functools import cache, lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

import psycopg
from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connections, models
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import Expression, Model, QuerySet
from psycopg.pq import Format

from rating.bounded import Bounded

Arguments = ParamSpec("Arguments")
Instance = TypeVar("Instance", bound=Model)
Rows = list[tuple[Any, ...]]

_FIELDS: dict[type, "models.Field[Any, Any]"] = {
    int: models.BigIntegerField(),
    str: models.TextField(),
    date: models.DateField(),
    datetime: models.DateTimeField(),
}
_CURSORS_KEPT = 200
_MOMENTS: Any = psycopg.adapters.get_loader(psycopg.adapters.types["timestamptz"].oid, Format.TEXT)
"""The driver's own, which also gives UTC and is many times quicker than Django's."""


def run(sql: str, parameters: Sequence[object]) -> Rows:
    """One statement with `%s` for its parameters, and the rows that it gives, if any."""
    return _run(_numbered(sql), parameters)


@lru_cache(maxsize=_CURSORS_KEPT)
def _numbered(sql: str) -> str:
    """With `$1` for the first `%s`. The driver would read a long statement anew on every run."""
    return sql % tuple(f"${place + 1}" for place in range(sql.replace("%%", "").count("%s")))


def compiled(build: Callable[Arguments, QuerySet[Any, Any]]) -> Callable[Arguments, Rows]:
    """Turns a function that builds a `values_list` query into one that gives its rows.

    The function is called only once, with stand-ins for its positional arguments, so it may put
    them into the query but not look at them. They are annotated `int`, `str`, `date` or
    `datetime`. Keyword-only arguments are passed as they are, and each choice makes its own query.
    """
    parameters = inspect.signature(build).parameters.values()
    kinds = [each.annotation for each in parameters if each.kind is not each.KEYWORD_ONLY]
    call: Callable[..., QuerySet[Any, Any]] = build

    @cache
    def query_for(**choices: Any) -> _Query:
        used: list[int] = []
        stand_ins = [_StandIn(place, kind, used) for place, kind in enumerate(kinds)]
        return _Query(call(*stand_ins, **choices), used)

    @wraps(build)
    def rows(*values: Any, **choices: Any) -> Rows:
        return query_for(**choices).rows(values)

    return rows


@contextmanager
def keeping_plans() -> Iterator[None]:
    """For a simulation, which runs the same small statements for each of a thousand days."""
    connection = connections[DEFAULT_DB_ALIAS]
    connection.ensure_connection()
    driver = connection.connection
    usual = driver.prepare_threshold
    driver.prepare_threshold = 1 if settings.GROSZ_PREPARED_QUERIES else None
    try:
        yield
    finally:
        driver.prepare_threshold = usual


def plan_only_once(connection: BaseDatabaseWrapper, **signal: object) -> None:
    """For a web process's connections, each time that one leaves the pool.

    Left to choose, PostgreSQL plans a live charge's look-ups anew on every run once there are many
    lines, which takes it twice as long as running them.
    """
    driver = connection.connection
    if settings.GROSZ_PREPARED_QUERIES and "plans_once" not in vars(driver):
        driver.execute("SET plan_cache_mode = force_generic_plan")
        vars(driver)["plans_once"] = True


def columns_of(model: type[Model], through: str = "") -> list[str]:
    """What `values_list` must be asked for, so that `instance_of` can make a whole object."""
    return [through + field.attname for field in model._meta.concrete_fields]


def instance_of(model: type[Instance], row: Sequence[object], start: int = 0) -> Instance:
    """The object whose columns begin at this place in the row."""
    end = start + len(model._meta.concrete_fields)
    return model.from_db(DEFAULT_DB_ALIAS, (), row[start:end])


class _StandIn(Expression):
    """Numbered as it is compiled, because PostgreSQL refuses a parameter that is never used.

    It is a subquery, so that the planner sees no value and has no reason to plan again for one.
    """

    def __init__(self, place: int, kind: type, used: list[int]) -> None:
        super().__init__(_FIELDS[kind])
        self.place, self.used = place, used

    def as_sql(self, compiler: object, connection: Any) -> tuple[str, list[Any]]:
        if self.place not in self.used:
            self.used.append(self.place)
        number = self.used.index(self.place) + 1
        return f"(SELECT ${number}::{self.output_field.db_type(connection)})", []


class _Query:
    def __init__(self, queryset: QuerySet[Any, Any], used: list[int]) -> None:
        self._compiler = compiler = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        sql = compiler.connection.ops.compose_sql(*compiler.as_sql())
        # Expecting fewer rows than a limit that it can see, the planner would sort all of them.
        self._sql = re.sub(r"LIMIT ([0-9]+)$", r"LIMIT (SELECT \1)", sql)
        converters = compiler.get_converters([column for column, *_ in compiler.select])
        self._converters = {
            place: (steps, column)
            for place, (steps, column) in converters.items()
            if not _comes_right(column)
        }
        self._used = used

    def rows(self, values: Sequence[object]) -> Rows:
        rows = _run(self._sql, [values[place] for place in self._used])
        if not self._converters:
            return rows
        return list(map(tuple, self._compiler.apply_converters(rows, self._converters)))


def _comes_right(column: Expression) -> bool:
    """Whether the driver's value needs none of Django's converting. A sum of integers does."""
    if isinstance(column.output_field, models.IntegerField):
        return isinstance(column, models.Case)
    return type(column.output_field) in (models.DateField, models.DecimalField)


def _run(sql: str, parameters: Sequence[object]) -> Rows:
    """Through Django's wrapper, which logs the query and translates its errors."""
    connection = connections[DEFAULT_DB_ALIAS]
    connection.close_if_health_check_failed()
    if connection.connection is None:
        connection.ensure_connection()
    wrap = connection.make_debug_cursor if connection.queries_logged else connection.make_cursor
    with connection.wrap_database_errors:
        cursor = _cursor_for(sql, connection.connection)
        wrap(cursor).execute(sql, parameters)  # type: ignore[arg-type]
        return cursor.fetchall() if cursor.rownumber is not None else []


def _cursor_for(sql: str, connection: psycopg.Connection[Any]) -> psycopg.Cursor[Any]:
    """A cursor that is given the same statement again does not look its types up again."""
    if "kept_cursors" not in vars(connection):
        vars(connection)["kept_cursors"] = Bounded(_CURSORS_KEPT)
    kept: Bounded[str, psycopg.Cursor[Any]] = vars(connection)["kept_cursors"]
    if sql not in kept:
        kept.keep(sql, psycopg.RawCursor(connection)).adapters.register_loader(
            "timestamptz", _MOMENTS
        )
    return kept[sql]
