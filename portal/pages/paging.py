"""Paging by the last row seen, which costs the same on the first page and the thousandth."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from operator import attrgetter
from typing import Generic, NamedTuple, TypeVar

from django.core.exceptions import BadRequest
from django.db.models import BigIntegerField, Model, Q, QuerySet

Row = TypeVar("Row", bound=Model)
Shown = TypeVar("Shown")

USUAL_SIZE = 30

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_LATEST = datetime(9000, 1, 1, tzinfo=UTC)
_TICK = timedelta(microseconds=1)


class Cursor(NamedTuple):
    moment: datetime
    pk: int

    @property
    def text(self) -> str:
        return f"{(self.moment - _EPOCH) // _TICK}_{self.pk}"


@dataclass(frozen=True)
class Page(Generic[Shown]):
    rows: list[Shown]
    after: Cursor | None
    """The last row of the page before, if there is one."""
    older: Cursor | None
    """The `after` parameter of the next page, if there is one."""


def page_of(rows: QuerySet[Row], *, by: str, after: str, size: int = USUAL_SIZE) -> Page[Row]:
    """One page, newest first by the time field `by`. `after` is the parameter as it came."""
    if cursor := read_cursor(after):
        rows = rows.filter(older_than(*cursor, by=by))
    found = list(rows.order_by(f"-{by}", "-pk")[: size + 1])
    return page_from(found, by=by, after=cursor, size=size)


def older_than(moment: datetime, pk: int, *, by: str) -> Q:
    return Q(**{f"{by}__lte": moment}) & ~Q(**{by: moment, "pk__gte": pk})


def page_from(found: list[Shown], *, by: str, after: Cursor | None, size: int) -> Page[Shown]:
    """Of rows that were looked up with one more than fits."""
    shown = found[:size]
    older = Cursor(*attrgetter(by, "pk")(shown[-1])) if len(found) > size else None
    return Page(shown, after, older)


def read_cursor(text: str) -> Cursor | None:
    if not text:
        return None
    try:
        ticks, pk = map(int, text.split("_"))
        moment = min(_EPOCH + ticks * _TICK, _LATEST)
        return Cursor(moment, min(max(pk, 0), BigIntegerField.MAX_BIGINT))
    except (ValueError, OverflowError) as error:
        raise BadRequest("The `after` parameter is not one of ours.") from error
