"""The lines that a job was given, for its plain SQL."""

from collections.abc import Sequence
from functools import lru_cache

from django.db.models import Expression, QuerySet

from accounts.subscribers import prepared
from accounts.subscribers.models import Line


@lru_cache(maxsize=8)
def as_subquery(lines: QuerySet[Line], *columns: str | Expression) -> tuple[str, Sequence[object]]:
    """SQL that selects each line's id and then these columns, and its parameters.

    A simulation asks this of one queryset for each job of each day, so the answer is kept.
    """
    query = lines.order_by().values_list("pk", *columns).query
    sql, parameters = query.get_compiler(lines.db, elide_empty=False).as_sql()
    return sql, tuple(parameters)


def id_span(lines: QuerySet[Line]) -> tuple[int, int]:
    """The lowest and the highest id. PostgreSQL does not carry a range over to a joined table.

    A job says this of the other table too, or each share would read the rows of all the others.
    """
    sql, parameters = as_subquery(lines)
    [(first, last)] = prepared.run(f"SELECT min(id), max(id) FROM ({sql}) AS line (id)", parameters)
    return first or 1, last or 1
