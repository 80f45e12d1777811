"""The operator's A4 paper: letterhead, page numbers and lines of text."""

import unicodedata
from functools import cache
from pathlib import Path
from typing import cast

from django.conf import settings
from fontTools.ttLib import TTFont  # type: ignore[import-untyped]
from fpdf import FPDF

from accounts.documents.styles import BOTTOM, INK, MARGIN, RULE, SMALL, TOP, WIDTH, Style

FONTS = Path(__file__).with_name("fonts")
MISSING_LETTER = "□"


class Paper(FPDF):
    def __init__(self, footnote: str) -> None:
        super().__init__(format="A4")
        self.footnote = footnote
        self.add_font("Inter", "", FONTS / "Inter-Regular.ttf")
        self.add_font("Inter", "B", FONTS / "Inter-SemiBold.ttf")
        self.set_margins(MARGIN, TOP)
        self.set_auto_page_break(False)
        self.alias_nb_pages("")  # It would replace "{nb}" in what people wrote.
        self.c_margin = 0
        self.add_page()

    def header(self) -> None:
        self.set_fill_color(settings.GROSZ_OPERATOR_COLOUR)
        self.rect(MARGIN, 24, WIDTH, 0.6, style="F")
        self.put(settings.GROSZ_OPERATOR_NAME, Style(14, 7, bold=True), x=MARGIN, y=15)
        contacts = filter(None, (settings.GROSZ_OPERATOR_PHONE, settings.GROSZ_OPERATOR_EMAIL))
        self.put("  ·  ".join(contacts), SMALL, x=MARGIN + WIDTH, y=17, right=True)
        self.set_y(TOP)

    def number_pages(self) -> None:
        for page in range(1, self.pages_count + 1):
            self.page = page
            self.current_font_is_set_on_page = False
            self.set_text_color(INK)
            self.put(self.footnote, SMALL, x=MARGIN, y=281)
            self.put(f"{page} / {self.pages_count}", SMALL, x=MARGIN + WIDTH, y=281, right=True)

    def make_room(self, height: float) -> bool:
        """Turns the page if `height` does not fit on this one, and says whether it did."""
        if self.y + height <= BOTTOM or self.y <= TOP:
            return False
        self.add_page()
        return True

    def put(self, text: str, style: Style, *, x: float, y: float, right: bool = False) -> None:
        """One line of text with its top at `y`, starting or ending at `x`."""
        if text := printable(text).replace("\n", " "):
            self._use(style)
            left = x - self.get_string_width(text) if right else x
            self.text(left, y + style.leading / 2 + style.points * 0.125, text)

    def wrap(self, text: str, style: Style, width: float) -> list[str]:
        text = printable(text)
        self._use(style)
        if "\n" not in text and self.get_string_width(text) <= width:
            return [text]
        lines = self.multi_cell(width, text=text, align="L", dry_run=True, output="LINES")
        return cast("list[str]", lines)

    def rule(self, colour: str = RULE) -> None:
        self.set_draw_color(colour)
        self.line(MARGIN, self.y, MARGIN + WIDTH, self.y)

    def _use(self, style: Style) -> None:
        self.set_font("Inter", "B" if style.bold else "", style.points)
        self.set_text_color(style.colour)


def printable(text: str) -> str:
    """The text with a box for each letter that the font lacks, and no invisible characters."""
    if _letters().issuperset(text):
        return text
    composed = unicodedata.normalize("NFC", "\n".join(text.splitlines()))
    return "".join(letter if letter in _letters() else _stand_in(letter) for letter in composed)


def _stand_in(letter: str) -> str:
    if letter.isspace():
        return " "
    if unicodedata.category(letter) in ("Cc", "Cf", "Mn"):
        return ""
    plain = unicodedata.normalize("NFKD", letter)[0]
    return plain if plain in _letters() else MISSING_LETTER


@cache
def _letters() -> frozenset[str]:
    with TTFont(FONTS / "Inter-Regular.ttf") as font:
        return frozenset(map(chr, font.getBestCmap())) - {"\N{SOFT HYPHEN}"} | {"\n"}
