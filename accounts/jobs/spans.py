from django.db.models import Max, Min, QuerySet

from accounts.subscribers.models import Line


def id_span(lines: QuerySet[Line]) -> tuple[int, int]:
    """The lowest and the highest id. PostgreSQL does not carry a range over to a joined table.

    A job says this of the other table too, or each share would read the rows of all the others.
    """
    ids = lines.aggregate(first=Min("pk", default=1), last=Max("pk", default=1))
    return ids["first"], ids["last"]
