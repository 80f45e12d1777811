"""The pieces that screens are made of."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, Self, TypeVar

from django.db.models import Model
from django.utils.safestring import SafeString

from portal.backoffice.frame.access import EVERYONE, Roles
from portal.backoffice.frame.registry import FRONT_PARTS, PANELS, Part, Text, url_of
from portal.backoffice.frame.values import Link, Tone, in_words, show

Give = TypeVar("Give", bound=Callable[..., object])

Facts = Sequence[tuple[Text, object]]


@dataclass(frozen=True)
class Column:
    label: Text
    value: str | Callable[[Any], object]
    """A function of the row, or a path of attributes such as `notice.line`."""
    _: KW_ONLY
    numeric: bool = False

    def of(self, row: object) -> object:
        if not isinstance(self.value, str):
            return self.value(row)
        for name in self.value.split("."):
            if row is not None:
                row = getattr(row, name)
        return row() if callable(row) else row


class Row(NamedTuple):
    item: object
    cells: list[tuple[SafeString, Column]]


@dataclass(frozen=True)
class Table:
    """The first cell of a row opens that object's screen, if it has one."""

    columns: Sequence[Column]
    rows: Iterable[object]
    _: KW_ONLY
    with_actions: bool = False
    """Whether each row gets the buttons of its own actions."""

    @cached_property
    def body(self) -> list[Row]:
        return [Row(item, self._cells(item)) for item in self.rows]

    def _cells(self, item: object) -> list[tuple[SafeString, Column]]:
        values = [column.of(item) for column in self.columns]
        if isinstance(item, Model) and (url := url_of(item)):
            values[0] = Link(in_words(values[0] or item), url)
        return list(zip(map(show, values), self.columns, strict=True))


@dataclass(frozen=True)
class Panel:
    """A card with any of: a text, facts, a table, a template. They appear in that order."""

    title: Text
    _: KW_ONLY
    text: Text = ""
    facts: Facts = ()
    table: Table | None = None
    template: str = ""
    context: Mapping[str, object] = field(default_factory=dict)
    """The template also sees `staff`, and the `target` of the screen."""
    empty: Text = ""
    """What to say when the table has no rows, or there is nothing else to show."""
    more: str = ""
    """The address of the whole list."""
    side: bool = False
    """Whether it goes in the narrow column."""


@dataclass(frozen=True)
class Tile:
    """A figure at the top. On the front page, those whose tone is `bad` or `warn` come first."""

    title: Text
    value: object
    _: KW_ONLY
    text: Text = ""
    url: str = ""
    tone: Tone = "plain"

    @classmethod
    def waiting(
        cls, title: Text, count: int, *, url: str, text: Text = "", tone: Tone = "warn"
    ) -> Self:
        """How many things wait for a person. It takes its tone only when there are some."""
        return cls(title, count, text=text, url=url, tone=tone if count else "plain")


def panel(
    model: type[Model], *, order: int = 50, roles: Roles = EVERYONE
) -> Callable[[Give], Give]:
    """Add `give(object, now)` to such objects' screens. It gives panels and tiles, or None."""
    return _adder(PANELS[model], order, roles)


def front(*, order: int = 50, roles: Roles = EVERYONE) -> Callable[[Give], Give]:
    """Add `give(now)` to the front page. It gives tiles and panels, or None."""
    return _adder(FRONT_PARTS, order, roles)


def gather(parts: Iterable[Part], role: str, *arguments: object) -> tuple[list[Tile], list[Panel]]:
    allowed = sorted((part for part in parts if role in part.roles), key=lambda part: part.order)
    given = (part.give(*arguments) for part in allowed)
    pieces = [each for some in given for each in (some if isinstance(some, list) else [some])]
    tiles = [each for each in pieces if isinstance(each, Tile)]
    return tiles, [each for each in pieces if isinstance(each, Panel)]


def _adder(parts: list[Part], order: int, roles: Roles) -> Callable[[Give], Give]:
    def register(give: Give) -> Give:
        parts.append(Part(give, order, roles))
        return give

    return register
