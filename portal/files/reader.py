"""The one way from a file to typed rows."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import TypeVar

from portal.files.errors import InvalidRow, UnreadableFile
from portal.files.forms import open_table
from portal.files.mapping import load_layout
from portal.files.options import ReadOptions
from portal.files.source import Source, name_of, open_content
from portal.files.table import Fields, Shape, Table, is_blank, places_of, storable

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


def read_rows(
    source: Source,
    options: ReadOptions,
    shape: Shape,
    builder: Callable[[Context], Build[Value]],
    typed: Callable[[int, Mapping[str, str], Value | None, str], Typed],
) -> Iterator[Typed]:
    try:
        layout = load_layout(options.mapping, shape, options) if options.mapping else None
        options = layout.options if layout else options
        with open_content(source) as content:

            def reopen() -> Table:
                return open_table(content, shape, options, layout)

            try:
                table = reopen()
                places = places_of(shape.columns, table.names)
                build = builder(Context(options, list(places), table.delimiter, reopen))
                yield from _typed_rows(table, shape, build, typed)
            except UnreadableFile:
                if not content.cut_short:
                    raise
            if content.cut_short:
                raise UnreadableFile(_CUT_SHORT)
    except UnreadableFile as error:
        raise UnreadableFile(f"Cannot read {name_of(source)}: {error}") from error
    except OSError as error:
        cause = error.strerror or error
        raise UnreadableFile(f"Cannot read {name_of(source)}: {cause}.") from error


def _typed_rows(
    table: Table,
    shape: Shape,
    build: Build[Value],
    typed: Callable[[int, Mapping[str, str], Value | None, str], Typed],
) -> Iterator[Typed]:
    width = len(table.names)
    places = places_of(shape.columns, table.names)
    pick = itemgetter(*(places.get(column, width) for column in shape.columns))
    named = _with_other_columns(places, table.names)
    for position, cells, _ in table.above:
        cells = cells[:width] + [""] * (width + 1)
        try:
            yield typed(position, Fields(named, cells), build(pick(cells)), "")
        except InvalidRow:
            continue
    for position, cells, problem in table.rows:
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
        yield typed(position, Fields(named, cells), value, problem)


def _with_other_columns(places: dict[str, int], names: Sequence[str]) -> dict[str, int]:
    ours = {place: column for column, place in places.items()}
    labels = (ours.get(place) or storable(name.strip()) for place, name in enumerate(names))
    return {label: place for place, label in enumerate(labels) if label}
