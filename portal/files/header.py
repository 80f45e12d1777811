"""Find where a table starts: at its header, or at once in a layout that has none."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from portal.files import limits
from portal.files.errors import UnreadableFile, quoted
from portal.files.mapping import Layout
from portal.files.switches import switch_table
from portal.files.table import Row, Shape, Table, is_blank, key_of


class HeaderSearch:
    """Looks for the header in one reading of a file after another, and remembers the nearest."""

    def __init__(self, shape: Shape, layout: Layout | None) -> None:
        self.layout = layout
        sources = layout.sources if layout else []
        self.names = list({key_of(name): name for name in (*shape.columns, *sources)}.values())
        ours = [name for name in shape.required if not layout or name not in layout.rules]
        self._required = [*sources, *ours]
        self._may_be_calls = "service" in shape.columns and not layout
        self._nearest: tuple[int, Row] | None = None

    def table_in(self, rows: Iterator[Row], delimiter: str = "") -> Table | None:
        filled = (row for row in rows if row[2] or not is_blank(row[1]))
        head = _head(filled)
        widths = Counter(len(cells) for _, cells, _ in head)
        if self.layout and not self.layout.has_header:
            needed = max(map(int, self._required), default=1)
            if max(widths, default=0) >= needed:
                names = [str(number + 1) for number in range(needed)]
                return Table(names, chain(head, rows), delimiter=delimiter)
        for place, row in enumerate(head):
            if not row[2] and not self._absent_from(row):
                widths[len(row[1])] -= 1
                below, usual = chain(head[place + 1 :], rows), widths.most_common(1)[0][0]
                return Table(row[1], below, head[:place], delimiter, usual)
            self._note(row)
        return switch_table(head, chain(head, rows)) if self._may_be_calls else None

    def _absent_from(self, row: Row) -> list[str]:
        keys = set(map(key_of, row[1]))
        return [name for name in self._required if key_of(name) not in keys]

    def _note(self, row: Row) -> None:
        known = len(set(map(key_of, row[1])) & set(map(key_of, self.names)))
        if self._nearest is None or known > self._nearest[0]:
            self._nearest = known, row

    def failure(self) -> UnreadableFile:
        if self._nearest is None:
            return UnreadableFile("it is empty.")
        position, cells, problem = row = self._nearest[1]
        if self.layout and not self.layout.has_header:
            return UnreadableFile("its rows have fewer columns than the mapping uses.")
        if problem:
            return UnreadableFile(f"no header was found. Row {position}: {problem}")
        return UnreadableFile(
            f"no header names {' and '.join(self._absent_from(row))}. The nearest is row "
            f"{position}: {quoted(', '.join(cells))}. Add or rename the columns, or describe the "
            "layout in a --mapping file."
        )


def _head(rows: Iterator[Row]) -> Sequence[Row]:
    head, size = [], 0
    for row in islice(rows, limits.ROWS_ABOVE_HEADER + 1):
        head.append(row)
        if (size := size + len(row[1]) + sum(map(len, row[1]))) > limits.ROW_CHARACTERS:
            break
    return head
