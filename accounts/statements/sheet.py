"""A statement as CSV for a Polish Excel: semicolons, decimal commas, and no formulas."""

import csv
import re
from collections.abc import Iterable
from decimal import Decimal
from typing import IO

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from accounts.statements.contents import Item, Subtotal, clock_length
from rating.money import plain
from rating.numbers import spaced

CSV = "text/csv; charset=utf-8"
ENCODING = "utf-8-sig"
"""Excel reads UTF-8 only after a byte order mark."""

_DIALLED = re.compile(r"\+?[0-9*#]+")
# Also after a comma, where an Excel with other regional settings would start a new cell.
_FORMULA = re.compile(r'(^|,)(?=[\s"]*[=+\-@＝＋－＠])')


class Sheet:
    def __init__(self, file: IO[str]) -> None:
        self._write = csv.writer(file, delimiter=";").writerow

    def start_items(self) -> None:
        number, what = pgettext("statement", "Number"), pgettext("statement", "Service")
        day, time = pgettext("statement", "Date"), pgettext("statement", "Time")
        self._write([number, day, time, what, *_measure_titles()])

    def add_item(self, item: Item) -> None:
        day, time = f"{item.at:%Y-%m-%d}", f"{item.at:%H:%M:%S}"
        self._write([_number(item.number), day, time, _text(item.what), *_measures(item)])

    def add_subtotals(self, subtotals: Iterable[Subtotal]) -> None:
        titles = pgettext("statement", "Service"), pgettext("statement", "Items")
        self._write([*titles, *_measure_titles()])
        for each in subtotals:
            self._write([_text(each.what), each.items, *_measures(each)])


def _measure_titles() -> list[str]:
    sizes = pgettext("statement", "Duration"), pgettext("statement", "Messages"), _("Data (bytes)")
    return [*sizes, _("Net (zł)"), _("Gross (zł)")]


def _measures(row: Item | Subtotal) -> list[object]:
    sizes = clock_length(row.seconds), row.messages, row.size_bytes
    return [*sizes, _amount(row.net), _amount(row.gross)]


def _amount(amount: Decimal) -> str:
    return plain(amount).replace(".", ",")


def _number(number: str) -> str:
    """Bare digits would become a quantity, spaced or not, and a leading plus a formula."""
    return f"tel. {spaced(number)}" if _DIALLED.fullmatch(number) else _text(number)


def _text(text: str) -> str:
    return _FORMULA.sub(r"\1'", " ".join(text.replace(";", ",").split()))
