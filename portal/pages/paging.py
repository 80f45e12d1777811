"""Paging by the last row seen, which costs the same on the first page and the thousandth."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Generic, NamedTuple, TypeVar

from django.core.exceptions import BadRequest
from django.db.models import Model, QuerySet

Row = TypeVar("Row", bound=Model)

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_TICK = timedelta(microseconds=1)


class Cursor(NamedTuple):
    moment: datetime
    pk: int

    @property
    def text(self) -> str:
        return f"{(self.moment - _EPOCH) // _TICK}_{self.pk}"


@dataclass(frozen=True)
class Page(Generic[Row]):
    rows: list[Row]
    after: Cursor | None
    """The last row of the page before, if there is one."""
    older: Cursor | None
    """The `after` parameter of the next page, if there is one."""


def page_of(rows: QuerySet[Row], *, by: str, after: str, size: int = 30) -> Page[Row]:
    """One page, newest first by the time field `by`. `after` is the parameter as it came."""
    cursor = _read_cursor(after) if after else None
    if cursor:
        rows = rows.filter(**{f"{by}__lte": cursor.moment})
        rows = rows.exclude(**{by: cursor.moment, "pk__gte": cursor.pk})
    found = list(rows.order_by(f"-{by}", "-pk")[: size + 1])
    shown = found[:size]
    older = Cursor(getattr(shown[-1], by), shown[-1].pk) if len(found) > size else None
    return Page(shown, cursor, older)


def _read_cursor(text: str) -> Cursor:
    try:
        ticks, pk = map(int, text.split("_"))
        return Cursor(_EPOCH + ticks * _TICK, pk)
    except (ValueError, OverflowError) as error:
        raise BadRequest("The `after` parameter is not one of ours.") from error
