"""One model's rows, narrowed to those that are a subscriber's own."""

from collections.abc import Callable, Iterator
from dataclasses import KW_ONLY, dataclass
from typing import Any

from django.db.models import DateTimeField, Field, Model, Q, QuerySet

from accounts.subscribers.models import Line, Subscriber
from rating.home import day_of

Row = dict[str, Any]

_MACHINERY = {"key", "fingerprint", "digest", "token", "path", "line_id", "subscriber_id"}
_ROWS_AT_ONCE = 2000
_ALL = Q()


@dataclass(frozen=True)
class Section:
    name: str
    model: type[Model]
    _: KW_ONLY
    owner: str = "line"
    """The way to the line, or to the subscriber for what stays theirs when a line passes on."""
    since: str | None
    """The field that tells a previous subscriber's rows apart. None if there are none such."""
    only: Q = _ALL
    hide: tuple[str, ...] = ()
    reword: Callable[[Row], Row] = dict

    @property
    def is_of_subscriber(self) -> bool:
        return self.owner.endswith("subscriber")

    @property
    def columns(self) -> list[str]:
        names = (field.attname for field in self.model._meta.concrete_fields)
        hidden = {*_MACHINERY, *self.hide} - ({"line_id"} if self.is_of_subscriber else set())
        return [name for name in names if name not in hidden and not _names_staff(name)]

    def rows_of(self, owner: Line | Subscriber) -> Iterator[Row]:
        rows = self.held_on(owner).values(*self.columns)
        return map(self.reword, rows.iterator(chunk_size=_ROWS_AT_ONCE))

    def held_on(self, owner: Line | Subscriber) -> QuerySet[Model]:
        rows = self.model._default_manager.filter(self.only, **{self.owner: owner})
        if isinstance(owner, Line) and owner.transferred_at and self.since:
            if isinstance(self._field(self.since), DateTimeField):
                later = owner.since_transfer(self.since)
            else:
                later = Q(**{f"{self.since}__gt": day_of(owner.transferred_at)})
            rows = rows.filter(later | Q(**{f"{self.since}__isnull": True}))
        return rows.order_by("pk")

    def _field(self, path: str) -> "Field[Any, Any]":
        field: Any = None
        for name in path.split("__"):
            field = (field.related_model if field else self.model)._meta.get_field(name)
        found: Field[Any, Any] = field
        return found


def _names_staff(column: str) -> bool:
    return column in ("by", "by_id", "owner_id") or column.endswith("_by")
