from django.core.exceptions import EmptyResultSet
from django.db.models import QuerySet

from accounts.subscribers import prepared
from accounts.subscribers.models import Line


def id_span(lines: QuerySet[Line]) -> tuple[int, int]:
    """The lowest and the highest id. PostgreSQL does not carry a range over to a joined table.

    A job says this of the other table too, or each share would read the rows of all the others.
    """
    try:
        sql, parameters = lines.values("pk").query.sql_with_params()
    except EmptyResultSet:
        return 1, 1
    [(first, last)] = prepared.run(f"SELECT min(id), max(id) FROM ({sql}) AS line (id)", parameters)
    return first or 1, last or 1
