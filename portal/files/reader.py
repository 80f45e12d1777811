"""The one way from a file to typed rows."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from operator import itemgetter
from typing import Any, Generic, TypeVar

from portal.files.errors import InvalidRow, UnreadableFile
from portal.files.forms import open_table
from portal.files.mapping import load_layout
from portal.files.options import ReadOptions
from portal.files.source import Content, Source, name_of, open_content
from portal.files.table import Fields, Row, Shape, Table, is_blank, places_of, storable

Value = TypeVar("Value")
Typed = TypeVar("Typed")
Build = Callable[[Sequence[str]], Value]
"""Makes a value of a row's cells, given in its shape's order, or raises `InvalidRow`."""

_CUT_SHORT = (
    "the gzip file ends too early, so only the rows before the break were read. "
    "Fetch the whole file and run this again."
)


@dataclass(frozen=True)
class Context:
    """What a cell's meaning can depend on beyond the cell."""

    options: ReadOptions
    columns: Sequence[str]
    delimiter: str = ""
    reopen: Callable[[], Table] | None = None

    def cells_under(self, *columns: str) -> Iterator[str]:
        """Those columns in the whole file, where one row can settle what another leaves open."""
        if self.reopen:
            table = self.reopen()
            places = places_of(columns, table.names).values()
            for _, cells, problem in table.rows:
                if not problem:
                    yield from (cells[place] for place in places if place < len(cells))


class Reading(Generic[Typed]):
    """An open file. Splitting it into rows of text is quick, and typing them can be shared out."""

    def __init__(
        self,
        name: str,
        content: Content,
        options: ReadOptions,
        shape: Shape,
        builder: Callable[[Context], Build[Value]],
        typed: Callable[[int, Mapping[str, str], Value | None, str], Typed],
    ) -> None:
        layout = load_layout(options.mapping, shape, options) if options.mapping else None
        options = layout.options if layout else options
        self._name, self._content = name, content
        self._reopen = partial(open_table, content, shape, options, layout)
        self._table, self._is_unread = self._reopen(), True
        self.size = content.size
        self.places = places_of(shape.columns, self._table.names)
        """Where each of the shape's columns stands, for those that the file has."""
        context = Context(options, list(self.places), self._table.delimiter, self._reopen)
        self._build = builder(context)
        self._typed: Callable[[int, Mapping[str, str], Any, str], Typed] = typed
        self._width = len(self._table.names)
        self._pick = itemgetter(*(self.places.get(column, self._width) for column in shape.columns))
        self._named = _with_other_columns(self.places, self._table.names)

    def rows(self) -> Iterator[Row]:
        """From the start of the file. `UnreadableFile` may come after good rows."""
        with _naming(self._name), _unless_cut_short(self._content):
            table = self._table if self._is_unread else self._reopen()
            self._is_unread = False
            yield from self._records_among(table.above)
            yield from table.rows
            if self._content.cut_short:
                raise UnreadableFile(_CUT_SHORT)

    def typed(self, rows: Iterable[Row]) -> Iterator[Typed]:
        """Blank rows and repeats of the header are left out."""
        table, width, named = self._table, self._width, self._named
        build, pick, typed = self._build, self._pick, self._typed
        for position, cells, problem in rows:
            if len(cells) != width:
                if len(cells) > width:
                    problem = problem or table.overflow(cells)
                cells = (cells + [""] * width)[:width]
            cells.append("")  # stands in for each column that the file lacks
            value = None
            if not problem:
                try:
                    value = build(pick(cells))
                except InvalidRow as error:
                    if is_blank(cells) or table.is_header(cells):
                        continue
                    problem = str(error)
                except (UnreadableFile, OSError):  # from looking through the file's other rows
                    with _naming(self._name):
                        raise
            yield typed(position, Fields(named, cells), value, problem)

    def _records_among(self, above: Iterable[Row]) -> Iterator[Row]:
        for position, cells, _ in above:
            cells = (cells + [""] * self._width)[: self._width]
            with suppress(InvalidRow):
                self._build(self._pick([*cells, ""]))
                yield position, cells, ""


@contextmanager
def open_reading(
    source: Source,
    options: ReadOptions,
    shape: Shape,
    builder: Callable[[Context], Build[Value]],
    typed: Callable[[int, Mapping[str, str], Value | None, str], Typed],
) -> Iterator[Reading[Typed]]:
    with ExitStack() as stack:
        with _naming(name_of(source)):
            content = stack.enter_context(open_content(source))
            with _unless_cut_short(content):
                reading = Reading(name_of(source), content, options, shape, builder, typed)
        yield reading


def read_rows(
    source: Source,
    options: ReadOptions,
    shape: Shape,
    builder: Callable[[Context], Build[Value]],
    typed: Callable[[int, Mapping[str, str], Value | None, str], Typed],
) -> Iterator[Typed]:
    with open_reading(source, options, shape, builder, typed) as reading:
        yield from reading.typed(reading.rows())


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except UnreadableFile as error:
        raise UnreadableFile(f"Cannot read {name}: {error}") from error
    except OSError as error:
        raise UnreadableFile(f"Cannot read {name}: {error.strerror or error}.") from error


@contextmanager
def _unless_cut_short(content: Content) -> Iterator[None]:
    """Whatever else is wrong with such a file, that is the likely cause."""
    try:
        yield
    except UnreadableFile:
        if content.cut_short:
            raise UnreadableFile(_CUT_SHORT) from None
        raise


def _with_other_columns(places: dict[str, int], names: Sequence[str]) -> dict[str, int]:
    ours = {place: column for column, place in places.items()}
    labels = (ours.get(place) or storable(name.strip()) for place, name in enumerate(names))
    return {label: place for place, label in enumerate(labels) if label}
