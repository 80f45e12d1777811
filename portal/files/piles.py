"""A usage file's rows, sorted by line into piles that can be worked on side by side.

A pile holds all the rows of its lines, in the file's order. What a line costs to load and store
is then paid once for the file, and two piles never wait for each other's locks.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import IO, NamedTuple

from portal.files.errors import InvalidRow, UnreadableFile
from portal.files.progress import Progress
from portal.files.reader import Reading
from portal.files.repeats import PILE_BITS, SharedIds
from portal.files.spool import Spool
from portal.files.table import Row
from portal.files.words import ID_LETTERS, read_id, read_line
from rating.records import UsageRow

BYTES_IN_A_PILE = 400_000
"""Of the file: some four thousand rows."""

LAST = (1 << PILE_BITS) - 1
"""Rows that must wait for all other piles, because an earlier row of another has their id."""

_NEIGHBOURS = 50
"""Lines with numbers this close share a pile, as their rows share pages in the database."""
_ROWS_AT_ONCE = 128
_PLAIN_LINES = re.compile(r"(?:[1-9][0-9]{8}\n)*+")
_PLAIN_IDS = re.compile(rf"(?:(?!NULL\n){ID_LETTERS}\n)*+")


class _Placed(NamedTuple):
    rows: list[Row]
    ids: list[str]
    piles: list[int]


class Piles:
    """`error` says why the file could not be read to its end. The rows before that are here."""

    def __init__(
        self, reading: Reading[UsageRow], scratch: IO[bytes], progress: Progress | None = None
    ) -> None:
        self._reading = reading
        self._scratch = scratch
        self._count = min(reading.size // BYTES_IN_A_PILE + 1, LAST)
        self._rows = Spool(scratch, list[Row], piles=self._count)
        self.error: UnreadableFile | None = None
        self._shared = SharedIds(scratch)
        rows = progress.track(reading.rows()) if progress else reading.rows()
        for some in self._placed(rows):
            self._rows.add(zip(some.piles, some.rows, strict=True))
            self._shared.note(some.ids, some.piles)
        self._shared.find()

    @property
    def numbers(self) -> list[int]:
        return self._rows.piles

    def read(self, pile: int) -> Iterator[UsageRow]:
        return self._reading.typed(self._rows.read(pile))

    def sharing_ids(self) -> Iterator[UsageRow]:
        """In the file's order, every row whose id is in several piles, and rarely some other."""
        if self._shared:
            placed = self._one_by_one()
            yield from self._reading.typed(row for row, id_, _ in placed if id_ in self._shared)

    def put_later_claims_last(self) -> None:
        """So that of two lines with one id, the first in the file gets it, whoever works faster."""
        if not self._shared:
            return
        self._rows = Spool(self._scratch, list[Row], piles=self._count)
        self._rows.add(self._with_later_claims_last())

    def _with_later_claims_last(self) -> Iterator[tuple[int, Row]]:
        homes: dict[str, int] = {}
        for row, record_id, pile in self._one_by_one():
            if record_id in self._shared and homes.setdefault(record_id, pile) != pile:
                homes[record_id] = pile = LAST
            yield pile, row

    def _one_by_one(self) -> Iterator[tuple[Row, str, int]]:
        for some in self._placed(self._reading.rows()):
            yield from zip(*some, strict=True)

    def _placed(self, rows: Iterator[Row]) -> Iterator[_Placed]:
        """Many rows at a time: this runs on one core, and whole columns are quicker to read."""
        count, rows = self._count, self._until_broken(rows)
        while some := list(islice(rows, _ROWS_AT_ONCE)):
            piles = [
                line // _NEIGHBOURS % count for line in _lines(self._column("line", some), some)
            ]
            yield _Placed(some, _ids(self._column("id", some)), piles)

    def _until_broken(self, rows: Iterator[Row]) -> Iterator[Row]:
        try:
            yield from rows
        except UnreadableFile as error:
            self.error = error

    def _column(self, name: str, rows: list[Row]) -> list[str]:
        if (place := self._reading.places.get(name)) is None:
            return [""] * len(rows)
        return [cells[place] if place < len(cells) else "" for _, cells, _ in rows]


def _lines(cells: list[str], rows: list[Row]) -> Iterable[int]:
    """A row with no valid line may go to any pile, so its position stands in."""
    if _are_all(_PLAIN_LINES, cells):
        return map(int, cells)
    return (int(_line_in(cell) or row[0]) for cell, row in zip(cells, rows, strict=True))


def _ids(cells: list[str]) -> list[str]:
    return cells if _are_all(_PLAIN_IDS, cells) else list(map(_id_in, cells))


def _are_all(plain: re.Pattern[str], cells: list[str]) -> bool:
    column = "\n".join(cells) + "\n"
    return column.count("\n") == len(cells) and bool(plain.fullmatch(column))


def _line_in(cell: str) -> str:
    try:
        return cell and read_line(cell)
    except InvalidRow:
        return ""


def _id_in(cell: str) -> str:
    try:
        return cell and read_id("id", cell)
    except InvalidRow:
        return ""
