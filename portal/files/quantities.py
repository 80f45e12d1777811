"""Cells that hold a number: durations, volumes, counts and money. Always exact."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cached_property
from math import ceil

from portal.files import limits
from portal.files.errors import invalid
from portal.files.words import LOST_DIGITS, folded
from rating.money import GROSZ

_PLAIN = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:e[+-]?[0-9]{1,2})?")
_GROUPED = re.compile(
    r"([+-]?[1-9][0-9]{0,2}([ '’.,])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?"
)
_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_DECIMAL_COMMA = re.compile(
    r",(?:[0-9]{1,2}|[0-9]{4,})\b|(?:^0|[0-9]{4}),[0-9]|\.[0-9]{3}[.,][0-9]"
)
_CLOCK = re.compile(r"(?:([0-9]{1,6}):(?=[0-5]?[0-9]:))?([0-9]{1,8}):([0-5][0-9](?:[.,][0-9]+)?)")
_SECONDS = re.compile(r" ?(?:s|sec|sek)\.?$")
_BYTES = re.compile(r" ?b$")
_ZLOTY = re.compile(r" ?(?:zł|zl|pln)$|^pln ?")
_MARKS = {"point": ".", "comma": ","}


class Quantities:
    """Reads numbers the way one file writes them. An empty cell is None."""

    def __init__(
        self,
        decimal_mark: str | None,
        delimiter: str,
        all_numbers: Callable[[], Iterable[str]] = tuple,
    ) -> None:
        self._mark = _MARKS.get(decimal_mark or "")
        self._delimiter = delimiter
        self._all_numbers = all_numbers

    def seconds(self, text: str) -> int | None:
        if not (number := folded("seconds", text)):
            return None
        if clock := _CLOCK.fullmatch(number):
            minutes = int(clock[1] or 0) * 60 + int(clock[2])
            value = Decimal(minutes * 60 + ceil(Decimal(clock[3].replace(",", "."))))
        else:
            value = self._decimal("seconds", text, _SECONDS.sub("", number), "61, 60.1 or 1:05")
        return ceil(_within("seconds", text, value, 0, limits.CALL_SECONDS))

    def volume(self, column: str, text: str) -> int:
        return self.whole(column, text, limits.BYTES, unit=_BYTES) or 0

    def whole(
        self, column: str, text: str, most: int, unit: re.Pattern[str] | None = None
    ) -> int | None:
        if not (number := folded(column, text)):
            return None
        number = unit.sub("", number) if unit else number
        if not self._mark and _EITHER.fullmatch(number) and not number.endswith("000"):
            number = re.sub("[.,]", "", number)
        value = _within(column, text, self._decimal(column, text, number, "12"), 0, most)
        if value != int(value):
            raise invalid(column, text, "has a fraction. Write a whole number.")
        return int(value)

    def money(
        self, column: str, text: str, *, least: int = 0, step: Decimal = GROSZ
    ) -> Decimal | None:
        if not (number := folded(column, text)):
            return None
        value = self._decimal(column, text, _ZLOTY.sub("", number), "12.50")
        _within(column, text, value, least, limits.AMOUNT)
        for places in (GROSZ, step):
            if value == value.quantize(places):
                return value.quantize(places) + 0
        raise invalid(column, text, f"has more than {-step.adjusted()} decimal places. Round it.")

    def scaled(self, column: str, text: str, factor: Decimal) -> str:
        """A number in another unit, such as kB or minutes, as a cell in ours."""
        value = self._decimal(column, text, folded(column, text), "12.5") * factor
        cell = f"{value:f}" if column in ("amount", "balance") else str(ceil(value))
        return f"{cell}0" if _EITHER.fullmatch(cell) else cell

    def _decimal(self, column: str, text: str, number: str, example: str) -> Decimal:
        number = number.replace("−", "-")
        if either := _EITHER.fullmatch(number):
            is_fraction = self._is_decimal_mark(either[1], column, text)
            return Decimal(number.replace(either[1], "." if is_fraction else ""))
        if _PLAIN.fullmatch(number):
            value = Decimal(number.replace(",", "."))
            if "E+" in text and int(value.as_tuple().exponent) > 0:
                raise invalid(column, text, LOST_DIGITS)
            return value
        if grouped := _GROUPED.fullmatch(number):
            return Decimal(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
        raise invalid(column, text, f"is not a number. Write it like {example}.")

    def _is_decimal_mark(self, mark: str, column: str, text: str) -> bool:
        """For a number such as 1.234 or 1,234, whose mark might also set off the thousands."""
        if self._mark:
            return mark == self._mark
        if mark == "." and (self._delimiter == "," or not self._has_decimal_commas):
            return True
        if mark == "," and (self._delimiter == ";" or self._has_decimal_commas):
            return True
        cause = "could be a fraction or thousands. Give --decimal-mark point or comma."
        raise invalid(column, text, cause)

    @cached_property
    def _has_decimal_commas(self) -> bool:
        return any(map(_DECIMAL_COMMA.search, self._all_numbers()))


def _within(column: str, text: str, value: Decimal, least: int, most: int) -> Decimal:
    if value < 0 <= least:
        raise invalid(column, text, "is negative. Write 0 or more.")
    if not least <= value <= most:
        raise invalid(column, text, f"is past the limit of {most:,}. Check the value and its unit.")
    return value
