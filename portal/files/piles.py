"""A usage file's rows, sorted by line into piles that can be worked on side by side.

A pile holds all the rows of its lines, in the file's order. What a line costs to load and store
is then paid once for the file, and two piles never wait for each other's locks.
"""

from collections import Counter
from collections.abc import Iterator
from typing import IO

from portal.files.errors import InvalidRow, UnreadableFile
from portal.files.progress import Progress
from portal.files.reader import Reading
from portal.files.spool import Spool
from portal.files.table import Row, encodable
from portal.files.words import read_id, read_line
from rating.numbers import NATIONAL_DIGITS
from rating.records import UsageRow

BYTES_IN_A_PILE = 400_000
"""Of the file: some four thousand rows."""

_PILE_BITS = 12
_PILE_MASK = (1 << _PILE_BITS) - 1
LAST = _PILE_MASK
"""Rows that must wait for all other piles, because an earlier row of another has their id."""

_NEIGHBOURS = 50
"""Lines with numbers this close share a pile, as their rows share pages in the database."""
_ID_GROUPS = 128


class Piles:
    """`error` says why the file could not be read to its end. The rows before that are here."""

    def __init__(
        self, reading: Reading[UsageRow], scratch: IO[bytes], progress: Progress | None = None
    ) -> None:
        self._reading = reading
        self._scratch = scratch
        self._count = min(reading.size // BYTES_IN_A_PILE + 1, LAST)
        self._rows = Spool(scratch, list[Row])
        self.error: UnreadableFile | None = None
        # A claim is an id's hash with its last bits replaced by the pile that the id was seen in.
        claims = Spool(scratch, list[int])
        rows = progress.track(reading.rows()) if progress else reading.rows()
        for pile, record_id, row in self._placed(rows):
            self._add(pile, row)
            if record_id:
                digest = hash(record_id)
                claims.add(digest % _ID_GROUPS, digest & ~_PILE_MASK | pile)
        self._shared = {each for group in claims.piles for each in _shared(claims.read(group))}

    @property
    def numbers(self) -> list[int]:
        return self._rows.piles

    def read(self, pile: int) -> Iterator[UsageRow]:
        return self._reading.typed(self._rows.read(pile))

    def sharing_ids(self) -> Iterator[UsageRow]:
        """In the file's order, every row whose id is in several piles, and rarely some other."""
        if self._shared:
            placed = self._placed(self._reading.rows())
            yield from self._reading.typed(row for _, id_, row in placed if self._is_shared(id_))

    def put_later_claims_last(self) -> None:
        """So that of two lines with one id, the first in the file gets it, whoever works faster."""
        if not self._shared:
            return
        self._rows = Spool(self._scratch, list[Row])
        homes: dict[str, int] = {}
        for pile, record_id, row in self._placed(self._reading.rows()):
            if self._is_shared(record_id) and homes.setdefault(record_id, pile) != pile:
                homes[record_id] = pile = LAST
            self._add(pile, row)

    def _is_shared(self, record_id: str) -> bool:
        return bool(record_id) and hash(record_id) >> _PILE_BITS in self._shared

    def _add(self, pile: int, row: Row) -> None:
        try:
            self._rows.add(pile, row)
        except UnicodeError:
            self._rows.add(pile, (row[0], list(map(encodable, row[1])), encodable(row[2])))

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
                record_id = _id_in(cells[id_at]) if 0 <= id_at < len(cells) else ""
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
        return read_id("id", cell)
    except InvalidRow:
        return ""


def _shared(claims: Iterator[int]) -> list[int]:
    piles_by_id = Counter([claim >> _PILE_BITS for claim in set(claims)])
    if piles_by_id.total() == len(piles_by_id):
        return []
    return [digest for digest, piles in piles_by_id.items() if piles > 1]
