"""Rows of text under column names: what every form of file is brought to."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from portal.files.errors import UnreadableFile, quoted
from portal.files.text import UNDECODABLE

Row = tuple[int, list[str], str]
"""A row's number, its cells, and why they cannot be trusted, if they cannot."""

_NOT_A_LETTER = re.compile(r"[\W_]+")
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_SPLIT_FRACTION = re.compile(r"-?[0-9]{1,6},[0-9]{1,3}")
_KEPT_CHARACTERS = 1_000


@dataclass(frozen=True)
class Shape:
    """The columns of one kind of file."""

    columns: tuple[str, ...]
    required: tuple[str, ...]


@dataclass(frozen=True)
class Table:
    names: Sequence[str]
    rows: Iterator[Row]
    above: Sequence[Row] = ()
    """What stood above the header: a title, or records if the file was sorted with its header."""
    delimiter: str = ""
    usual_width: int = 0

    def is_header(self, cells: Sequence[str]) -> bool:
        """Files that were joined together repeat their header."""
        return all(key_of(a) == key_of(b) for a, b in zip_longest(cells, self.names, fillvalue=""))

    def overflow(self, cells: Sequence[str]) -> str:
        """What is wrong with a row that has more cells than the header, if anything."""
        extra = cells[len(self.names) :]
        if not is_blank(extra):
            culprit = f"{quoted(next(filter(str.strip, extra)))} is under no column"
        elif len(cells) != self.usual_width and (split := self._split_fraction(cells)):
            culprit = f"{quoted(split)} looks like one number"
        else:
            return ""
        return (
            f"the row has {len(cells)} cells and the header {len(self.names)}: {culprit}. "
            "Put quotes around a value that holds the delimiter, or remove the extra cells."
        )

    def _split_fraction(self, cells: Sequence[str]) -> str:
        """A decimal comma outside quotes shifts the cells after it, perhaps only empty ones."""
        pairs = map(",".join, pairwise(cells)) if self.delimiter == "," else ()
        return next(filter(_SPLIT_FRACTION.fullmatch, pairs), "")


def key_of(name: str) -> str:
    """A column's name, the same for `started_at`, `Started At` and `startedAt`."""
    return _NOT_A_LETTER.sub("", unicodedata.normalize("NFKC", name).casefold())


def places_of(wanted: Sequence[str], names: Sequence[str]) -> dict[str, int]:
    """Where each wanted column stands, for those that are there."""
    keys = [key_of(name) for name in names]
    places = {}
    for column in wanted:
        if keys.count(key := key_of(column)) > 1:
            raise UnreadableFile(f"the header names {column} twice. Rename or remove one of them.")
        if key in keys:
            places[column] = keys.index(key)
    return places


def is_blank(cells: Sequence[str]) -> bool:
    return not "".join(cells).strip()


def storable(text: str) -> str:
    """Text that can be stored and printed, however damaged or long it was."""
    if text.isprintable():
        return text[:_KEPT_CHARACTERS]
    return _UNSTORABLE.sub(UNDECODABLE, text[:_KEPT_CHARACTERS])


class Fields(Mapping[str, str]):
    """A row's text by column name. It costs next to nothing until it is looked at."""

    __slots__ = ("cells", "places")

    def __init__(self, places: Mapping[str, int], cells: Sequence[str]) -> None:
        self.places = places
        self.cells = cells

    def __getitem__(self, name: str) -> str:
        return storable(self.cells[self.places[name]].strip())

    def cell(self, name: str) -> str | None:
        """As it stands in the file, if the file has that column."""
        place = self.places.get(name)
        return None if place is None else self.cells[place]

    def __contains__(self, name: object) -> bool:
        return name in self.places

    def __iter__(self) -> Iterator[str]:
        return iter(self.places)

    def __len__(self) -> int:
        return len(self.places)

    def __repr__(self) -> str:
        return repr(dict(self))
