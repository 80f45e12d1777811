"""A usage file's rows, sorted by line into piles that can be worked on side by side.

A pile holds all the rows of its lines, in the file's order. What a line costs to load and store
is then paid once for the file, and two piles never wait for each other's locks.
"""

from collections.abc import Iterator
from typing import IO

from portal.files.errors import InvalidRow, UnreadableFile
from portal.files.progress import Progress
from portal.files.reader import Reading
from portal.files.repeats import PILE_BITS, SharedIds
from portal.files.spool import Spool
from portal.files.table import Row
from portal.files.words import is_ordinary_id, read_id, read_line
from rating.numbers import NATIONAL_DIGITS
from rating.records import UsageRow

BYTES_IN_A_PILE = 400_000
"""Of the file: some four thousand rows."""

LAST = (1 << PILE_BITS) - 1
"""Rows that must wait for all other piles, because an earlier row of another has their id."""

_NEIGHBOURS = 50
"""Lines with numbers this close share a pile, as their rows share pages in the database."""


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
        for pile, record_id, row in self._placed(rows):
            self._rows.add(pile, row)
            if record_id:
                self._shared.note(record_id, pile)
        self._shared.find()

    @property
    def numbers(self) -> list[int]:
        return self._rows.piles

    def read(self, pile: int) -> Iterator[UsageRow]:
        return self._reading.typed(self._rows.read(pile))

    def sharing_ids(self) -> Iterator[UsageRow]:
        """In the file's order, every row whose id is in several piles, and rarely some other."""
        if self._shared:
            placed = self._placed(self._reading.rows())
            yield from self._reading.typed(row for _, id_, row in placed if id_ in self._shared)

    def put_later_claims_last(self) -> None:
        """So that of two lines with one id, the first in the file gets it, whoever works faster."""
        if not self._shared:
            return
        self._rows = Spool(self._scratch, list[Row], piles=self._count)
        homes: dict[str, int] = {}
        for pile, record_id, row in self._placed(self._reading.rows()):
            if record_id in self._shared and homes.setdefault(record_id, pile) != pile:
                homes[record_id] = pile = LAST
            self._rows.add(pile, row)

    def _placed(self, rows: Iterator[Row]) -> Iterator[tuple[int, str, Row]]:
        """Each row with its pile and its id. One with no valid line may go to any pile."""
        count = self._count
        line_at, id_at = (self._reading.places.get(name, -1) for name in ("line", "id"))
        try:
            for row in rows:
                position, cells, _ = row
                line = cells[line_at] if 0 <= line_at < len(cells) else ""
                if len(line) != NATIONAL_DIGITS or not line.isdecimal():
                    line = _line_in(line)
                record_id = cells[id_at] if 0 <= id_at < len(cells) else ""
                if not is_ordinary_id(record_id):
                    record_id = _id_in(record_id)
                yield (int(line) if line else position) // _NEIGHBOURS % count, record_id, row
        except UnreadableFile as error:
            self.error = error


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
