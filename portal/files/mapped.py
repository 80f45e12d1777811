"""A table in another layout, brought to ours by a mapping."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from portal.files.errors import InvalidRow, invalid
from portal.files.mapping import Layout, Rule
from portal.files.quantities import Quantities
from portal.files.table import Row, Shape, Table, is_blank, key_of, places_of


class _Column:
    def __init__(self, name: str, rule: Rule, places: list[int], numbers: Quantities) -> None:
        self.name = name
        self._rule = rule
        self._places = places
        self._numbers = numbers
        self._values = {theirs.strip().casefold(): ours for theirs, ours in rule.values.items()}

    def text(self, cells: Sequence[str]) -> str:
        return " ".join(cells[at].strip() for at in self._places if at < len(cells)).strip()

    def value(self, cells: Sequence[str]) -> str:
        text = self.text(cells)
        text = self._values.get(text.casefold(), text)
        if not text:
            return self._rule.default
        if (factor := self._rule.factor) is not None:
            return self._numbers.scaled(self.name, text, factor)
        return self._moment(text) if self._rule.format else text

    def _moment(self, text: str) -> str:
        try:
            return datetime.strptime(text, self._rule.format).isoformat()  # noqa: DTZ007
        except ValueError:
            cause = f"does not fit the mapping's format {self._rule.format}. Correct one of them."
            raise invalid(self.name, text, cause) from None


def mapped_table(table: Table, layout: Layout, shape: Shape) -> Table:
    """A column that the mapping leaves out is read under its own name, if it is there."""
    places = places_of(layout.sources, table.names)
    used = {key_of(source) for source in layout.sources}
    unmapped = [n for n in shape.columns if n not in layout.rules and key_of(n) not in used]
    own = places_of(unmapped, table.names)
    numbers = Quantities(layout.options.decimal_mark, table.delimiter)
    columns = [
        _Column(name, rule, [places[source] for source in rule.sources], numbers)
        for name, rule in layout.rules.items()
    ] + [_Column(name, Rule(), [place], numbers) for name, place in own.items()]
    rows = _rows(table, columns, has_header=layout.has_header)
    return Table([column.name for column in columns], rows, delimiter=table.delimiter)


def _rows(table: Table, columns: Sequence[_Column], *, has_header: bool) -> Iterator[Row]:
    for position, cells, problem in table.rows:
        if not problem and (is_blank(cells) or table.is_header(cells)):
            continue
        if has_header and len(cells) > len(table.names):
            problem = problem or table.overflow(cells)
        try:
            yield position, [column.value(cells) for column in columns], problem
        except InvalidRow as error:
            yield position, [column.text(cells) for column in columns], problem or str(error)
