"""The measures, colours and type of the operator's documents. Lengths are in millimetres."""

from typing import NamedTuple

MARGIN, WIDTH, TOP, BOTTOM = 20, 170, 34, 273
INK, MUTED, RULE, WASH = "#1b2321", "#5a6360", "#dedad0", "#f6f4ee"


class Style(NamedTuple):
    points: float
    leading: float
    bold: bool = False
    colour: str = INK


TITLE = Style(19, 9, bold=True)
HEADING = Style(11.5, 6, bold=True)
BODY = Style(9.5, 5.2)
STRONG = BODY._replace(bold=True)
LABEL = BODY._replace(colour=MUTED)
SMALL = Style(8, 4.2, colour=MUTED)
CELL = Style(8.5, 4.3)
CELL_STRONG = CELL._replace(bold=True)
CELL_HEAD = Style(7.5, 4.3, bold=True, colour=MUTED)
