"""Dates and times as people write them, taken as written: no time zone is applied here."""

import re
from collections.abc import Callable, Iterable
from datetime import UTC, datetime, timedelta, timezone
from functools import cache, cached_property

from babel import Locale

from portal.files import limits
from portal.files.errors import InvalidRow, invalid
from portal.files.words import LOST_DIGITS, folded

_TIME = (
    r"(?:(?:t|_|,? +)(?P<hour>[0-9]{1,2})[:.](?P<minute>[0-9]{2})"
    r"(?:[:.](?P<second>[0-9]{2})(?:[.,](?P<fraction>[0-9]+))?)?(?: ?(?P<half>[ap])\.?m\.?)?"
    r" ?(?P<zone>z|utc|gmt|cet|cest)? ?(?P<offset>[+-][0-9]{1,2}(?::?[0-5][0-9])?)?)?"
)
_DATES = [
    re.compile(date + _TIME)
    for date in (
        r"(?P<year>[0-9]{4})(?P<mark>[-/.])(?P<month>[0-9]{1,2})(?P=mark)(?P<day>[0-9]{1,2})",
        r"(?P<a>[0-9]{1,2})(?P<mark>[-/.])(?P<b>[0-9]{1,2})(?P=mark)(?P<year>[0-9]{4}|[0-9]{2})",
        r"(?P<day>[0-9]{1,2})[ -](?P<name>[^\W\d]+)\.?[ -](?P<year>[0-9]{4})(?: ?r\.)?",
        r"(?P<name>[^\W\d]+)\.? (?P<day>[0-9]{1,2}),? (?P<year>[0-9]{4})",
    )
]
_COMPACT = re.compile(r"([0-9]{8})(?:t?([0-9]{6}(?:\.[0-9]+)?)(z|[+-][0-9:]{2,5})?)?")
_UNIX_TIME = re.compile(r"(1[0-9]{9})(?:\.([0-9]+)|([0-9]{3}))?")
_SERIAL = re.compile(r"[0-9]{5}(?:[.,][0-9]+)?")
_OPEN_ORDER = re.compile(r"\s*([0-9]{1,2})[-/]([0-9]{1,2})[-/][0-9]{4}")
_ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "cet": 1, "cest": 2}
_MONTHS = 12


class Dates:
    """Reads dates the way one file writes them."""

    def __init__(self, order: str | None, all_dates: Callable[[], Iterable[str]]) -> None:
        self._order = order
        self._all_dates = all_dates

    def read(self, column: str, text: str, example: str) -> datetime | None:
        if not (written := folded(column, text)):
            return None
        try:
            moment = self._parse(column, text, written.replace("−", "-"))
        except InvalidRow:
            raise
        except (ValueError, OverflowError) as error:
            raise invalid(column, text, f"does not exist ({error}). Correct it.") from None
        if moment is None:
            raise invalid(column, text, _why_not(written, example))
        if not limits.FIRST_YEAR <= moment.year <= limits.LAST_YEAR:
            years = f"{limits.FIRST_YEAR} to {limits.LAST_YEAR}"
            raise invalid(column, text, f"is outside the years {years}. Correct the year.")
        return moment

    def _parse(self, column: str, text: str, written: str) -> datetime | None:
        if unix := _UNIX_TIME.fullmatch(written):
            return datetime.fromtimestamp(int(unix[1]), UTC) + _fraction(unix[2] or unix[3])
        if compact := _COMPACT.fullmatch(written):
            day, clock, offset = compact.groups("")
            return datetime.fromisoformat(f"{day}T{clock or '00'}{offset.upper()}")
        match = next(filter(None, (date.fullmatch(written) for date in _DATES)), None)
        if match is None:
            return None
        parts = match.groupdict("")
        if "a" in parts:
            day_first = self._is_day_first(column, text, parts)
            parts["day"], parts["month"] = match.group(*("ab" if day_first else "ba"))
        elif "name" in parts:
            if parts["name"] not in _month_numbers():
                return None
            parts["month"] = _month_numbers()[parts["name"]]
        return _assemble(parts)

    def _is_day_first(self, column: str, text: str, parts: dict[str, str]) -> bool:
        first, second = int(parts["a"]), int(parts["b"])
        if len(parts["year"]) == 2 and not self._order:
            cause = "has a two-digit year. Write it in full, or give --date-order dmy or mdy."
            raise invalid(column, text, cause)
        if self._order:
            return self._order == "dmy"
        if parts["mark"] == "." or first == second or first > _MONTHS:
            return True
        if second > _MONTHS:
            return False
        if self._order_in_file is None:
            cause = (
                "could have the day or the month first, and the file's other dates do not settle "
                "it. Give --date-order dmy or mdy."
            )
            raise invalid(column, text, cause)
        return self._order_in_file == "dmy"

    @cached_property
    def _order_in_file(self) -> str | None:
        orders = set()
        for match in filter(None, map(_OPEN_ORDER.match, self._all_dates())):
            first, second = int(match[1]), int(match[2])
            if 0 < min(first, second) <= _MONTHS < max(first, second) <= 31:
                orders.add("dmy" if first > second else "mdy")
        return orders.pop() if len(orders) == 1 else None


def _assemble(parts: dict[str, str]) -> datetime:
    year, month, day, hour, minute, second = (
        int(parts[name] or 0) for name in ("year", "month", "day", "hour", "minute", "second")
    )
    if parts["half"]:
        if not 1 <= hour <= 12:
            raise ValueError("with AM or PM the hour must be in 1..12")
        hour = hour % 12 + (12 if parts["half"] == "p" else 0)
    year += 2000 if len(parts["year"]) == 2 else 0
    zone = _zone(parts["zone"], parts["offset"])
    if (hour, minute, second) == (24, 0, 0):
        return datetime(year, month, day, tzinfo=zone) + timedelta(days=1)
    return datetime(year, month, day, hour, minute, second, tzinfo=zone) + _fraction(
        parts["fraction"]
    )


def _fraction(digits: str | None) -> timedelta:
    return timedelta(microseconds=int(f"{digits or '':0<6.6}"))


def _zone(name: str, offset: str) -> timezone | None:
    if not offset:
        return timezone(timedelta(hours=_ZONE_HOURS[name])) if name else None
    digits = offset[1:].replace(":", "")
    hours, minutes = divmod(int(digits), 100) if len(digits) > 2 else (int(digits), 0)
    if hours > 23:
        raise ValueError("an offset must be under 24 hours")
    return timezone(timedelta(hours=hours, minutes=minutes) * (-1 if offset[0] == "-" else 1))


@cache
def _month_numbers() -> dict[str, str]:
    return {
        name.lower(): str(number)
        for language in ("en", "pl")
        for forms in Locale(language).months.values()
        for width in ("wide", "abbreviated")
        for number, name in forms[width].items()
    }


def _why_not(written: str, example: str) -> str:
    if "e+" in written and written[0].isdigit():
        return LOST_DIGITS
    if _SERIAL.fullmatch(written):
        return "is a spreadsheet's day number. Format the column as dates and save the file again."
    return f"is not a date. Write it like {example}."
