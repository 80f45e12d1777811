"""Many writes in one statement. For a single line, a trip to the database is most of the cost."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import chain, islice

from django.db import transaction
from django.db.models import Model

from accounts.subscribers import bulk, prepared

FEW = 20
"""Up to this many rows, a statement's fixed cost matters more than the cost of each row."""


class Writing:
    """No write sees another of the same statement, so each is to a table of its own."""

    def __init__(self, ids: Mapping[type[Model], list[int]] | None = None) -> None:
        """`ids` have just been reserved, under the locks that the rows will be written under."""
        self._ids = dict(ids or {})
        self._question: tuple[str, Sequence[object]] | None = None
        self._answer: prepared.Rows = []
        self._statements: list[str] = []
        self._parameters: list[object] = []
        self._afterwards: list[Callable[[], object]] = []

    def add(self, sql: str, *parameters: object) -> None:
        self._statements.append(sql)
        self._parameters += parameters

    def add_rows(
        self, model: type[Model], columns: tuple[str, ...], rows: Iterable[Sequence[object]]
    ) -> None:
        """Many rows are copied at once instead."""
        rows = iter(rows)
        if len(first := list(islice(rows, FEW + 1))) > FEW:
            bulk.copy_rows(model, columns, chain(first, rows))
        else:
            named = [dict(zip(columns, row, strict=True)) for row in first]
            self.add(_insert_into(model._meta.db_table, columns), bulk.as_json(named))

    def reserve_ids(self, model: type[Model], count: int) -> list[int]:
        ready = self._ids.pop(model, [])
        return ready if len(ready) == count else bulk.reserve_ids(model, count)

    def ask(self, sql: str, *parameters: object, then: Callable[[prepared.Rows], object]) -> None:
        """One query can go with the writes. It sees none of them, and `then` gets its rows."""
        assert self._question is None
        self._question = sql, parameters
        self.then(lambda: then(self._answer))

    def then(self, step: Callable[[], object]) -> None:
        """For work that must see what has been written."""
        self._afterwards.append(step)

    def send(self) -> None:
        if self._question:
            self.add(self._question[0], *self._question[1])
        if self._statements:
            self._answer = prepared.run(_joined(*self._statements), self._parameters)
        # A step may refer to this writing, and that cycle would keep a whole batch in memory.
        steps, self._afterwards = self._afterwards, []
        for step in steps:
            step()


@contextmanager
def together(writing: Writing | None = None) -> Iterator[Writing]:
    """The caller's writing, which the caller sends, or else a new one that is sent at the end."""
    if writing:
        yield writing
        return
    with transaction.atomic(savepoint=False):
        yield (writing := Writing())
        writing.send()


@cache
def _insert_into(table: str, columns: tuple[str, ...]) -> str:
    names = ", ".join(f'"{column}"' for column in columns)
    given = f"json_populate_recordset(NULL::{table}, %s::json)"
    return f"INSERT INTO {table} ({names}) SELECT {names} FROM {given}"


@cache
def _joined(*statements: str) -> str:
    *earlier, last = statements
    steps = ", ".join(f"write_{place} AS ({sql})" for place, sql in enumerate(earlier))
    return f"WITH {steps} {last}" if earlier else last
