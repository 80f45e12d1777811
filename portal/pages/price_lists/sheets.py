"""What a page of a price list is made of, already in words."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from rating.catalogue import Edition
from rating.prices import Cite, Text


@dataclass(frozen=True)
class Figure:
    """One price or value, which a link can lead to."""

    value: str
    _: KW_ONLY
    label: str = ""
    unit: str = ""
    anchor: str = ""
    keys: tuple[str, ...] = ()
    """The rows of the cites that mean it."""
    span: int = 1
    see: str = ""
    """In a matrix: the anchor of the other row that this price is printed in."""


@dataclass(frozen=True)
class GridRow:
    label: str
    figures: Sequence[Figure]


@dataclass(frozen=True)
class Row:
    title: str
    figures: Sequence[Figure]
    _: KW_ONLY
    layout: Literal["line", "list", "dense", "brief", "tiles", "grid"] = "line"
    scope: str = ""
    """Where it holds, and for which numbers."""
    notes: Sequence[str] = ()
    columns: Sequence[str] = ()
    """Of a grid, the corner first."""
    grid: Sequence[GridRow] = ()

    @property
    def unit(self) -> str:
        return next((figure.unit for figure in self.figures if figure.unit), "")


@dataclass(frozen=True)
class Sheet:
    """One table of the printed list."""

    part: str
    title: str
    cite: Cite
    rows: Sequence[Row]
    _: KW_ONLY
    anchor: str = ""
    notes: Sequence[str] = ()

    def figures(self) -> Iterator[tuple[Row, Figure]]:
        return ((row, figure) for row in self.rows for figure in row.figures)


def line(title: str, value: str, *, unit: str = "", notes: Sequence[str] = ()) -> Row:
    return Row(title, [Figure(value, unit=unit)], notes=notes)


def anchor_of(price_list: str, row: str) -> str:
    return "-".join([price_list, *row.split()])


def section(
    edition: Edition, name: str, clause: Text, title: str, rows: list[Row], *notes: str, part: str
) -> Sheet:
    """The sheet of one section of an edition's terms."""
    cite = edition.cite(name, clause)
    return Sheet(part, title, cite, rows, anchor=cite.row, notes=notes)
