"""Builds a PDF from top to bottom. Text is never read as markup, and pages turn by themselves."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

from django.conf import settings
from django.utils.translation import get_language

from accounts.documents import styles
from accounts.documents.styles import MARGIN, WIDTH, Style

_GUTTER, _PADDING, _LABEL_WIDTH = 3, 1.5, 52


class Column(NamedTuple):
    """`width` is a share: the columns of a table together fill the page."""

    title: str
    width: float = 1
    right: bool = False


class _Box(NamedTuple):
    lines: list[str]
    style: Style
    x: float
    right: bool = False


class Document:
    """The same content and `made_at` give the same bytes."""

    def __init__(self, title: str, *, made_at: datetime, subtitle: str = "") -> None:
        from accounts.documents.paper import Paper, printable  # fpdf is slow to load

        self._paper = Paper(footnote=title)
        self._paper.set_title(printable(title))
        self._paper.set_author(settings.GROSZ_OPERATOR_NAME)
        self._paper.set_lang(get_language() or settings.LANGUAGE_CODE)
        self._paper.set_creation_date(made_at)
        self._text(title, styles.TITLE, after=0)
        self._text(subtitle, styles.LABEL, after=6 if subtitle else 0)

    def heading(self, text: str) -> None:
        self._paper.y += 2
        self._paper.make_room(28)
        self._text(text, styles.HEADING, after=2)

    def paragraph(self, text: str, *, bold: bool = False) -> None:
        self._text(text, styles.STRONG if bold else styles.BODY, after=3.5)

    def small_print(self, text: str) -> None:
        self._text(text, styles.SMALL, after=2.5)

    def callout(self, headline: str, text: str = "") -> None:
        """The one thing that the reader is looking for, such as a decision or a sum to pay."""
        x, width = MARGIN + 6, WIDTH - 12
        boxes = [self._box(headline, styles.HEADING, x, width)]
        boxes += [self._box(text, styles.BODY, x, width)] if text else []
        height = 8 + sum(len(box.lines) * box.style.leading for box in boxes)
        self._paper.make_room(height)
        for colour, breadth in ((styles.WASH, WIDTH), (settings.GROSZ_OPERATOR_COLOUR, 1)):
            self._paper.set_fill_color(colour)
            self._paper.rect(MARGIN, self._paper.y, breadth, height, style="F")
        self._paper.y += 4
        for box in boxes:
            self._draw([box])
        self._paper.y += 9

    def facts(self, pairs: Iterable[tuple[str, str]]) -> None:
        """Labels with their values. A pair with an empty value is left out."""
        for label, value in pairs:
            if value:
                left = self._box(label, styles.LABEL, MARGIN, _LABEL_WIDTH - _GUTTER)
                right = self._box(value, styles.BODY, MARGIN + _LABEL_WIDTH, WIDTH - _LABEL_WIDTH)
                self._draw([left, right])
                self._paper.y += 0.8
        self._paper.y += 3.5

    def side_by_side(self, *blocks: tuple[str, str]) -> None:
        """Titled blocks of lines, such as the seller and the buyer."""
        columns = [Column(title) for title, _ in blocks]
        self._paper.make_room(25)
        self._draw(self._cells(columns, [title for title, _ in blocks], styles.CELL_HEAD))
        self._draw(self._cells(columns, [text for _, text in blocks], styles.BODY))
        self._paper.y += 6

    def table(
        self,
        columns: Sequence[Column],
        rows: Iterable[Sequence[str]],
        *,
        totals: Iterable[Sequence[str]] = (),
    ) -> None:
        """The column titles are repeated on each page. `totals` are closing rows in bold."""
        head = self._cells(columns, [column.title for column in columns], styles.CELL_HEAD)
        self._paper.make_room(22)
        self._row(head, styles.MUTED)
        for style, group in ((styles.CELL, rows), (styles.CELL_STRONG, totals)):
            for row in group:
                cells = self._cells(columns, row, style)
                height = max(len(cell.lines) for cell in cells) * style.leading + 2 * _PADDING
                if self._paper.make_room(height):
                    self._row(head, styles.MUTED)
                self._row(cells, styles.RULE)
        self._paper.y += 5

    def finish(self) -> bytes:
        self._paper.number_pages()
        return bytes(self._paper.output())

    def _text(self, text: str, style: Style, *, after: float) -> None:
        self._draw([self._box(text, style, MARGIN, WIDTH)])
        self._paper.y += after

    def _box(self, text: str, style: Style, x: float, width: float, right: bool = False) -> _Box:
        lines = self._paper.wrap(str(text), style, width)
        return _Box(lines, style, x + width if right else x, right)

    def _cells(self, columns: Sequence[Column], texts: Sequence[str], style: Style) -> list[_Box]:
        unit = (WIDTH - _GUTTER * (len(columns) - 1)) / sum(column.width for column in columns)
        x: float = MARGIN
        cells = []
        for column, text in zip(columns, texts, strict=True):
            cells.append(self._box(text, style, x, column.width * unit, column.right))
            x += column.width * unit + _GUTTER
        return cells

    def _row(self, cells: Sequence[_Box], rule_colour: str) -> None:
        self._paper.y += _PADDING
        self._draw(cells)
        self._paper.y += _PADDING
        self._paper.rule(rule_colour)

    def _draw(self, boxes: Sequence[_Box]) -> None:
        leading = max(box.style.leading for box in boxes)
        for index in range(max(len(box.lines) for box in boxes)):
            self._paper.make_room(leading)
            for box in boxes:
                for line in box.lines[index : index + 1]:
                    self._paper.put(line, box.style, x=box.x, y=self._paper.y, right=box.right)
            self._paper.y += leading
