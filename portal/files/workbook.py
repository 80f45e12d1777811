"""XLSX sheets as rows of text."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from typing import TYPE_CHECKING, Any
from zipfile import ZipFile, ZipInfo

from portal.files import limits
from portal.files.errors import UnreadableFile
from portal.files.source import Content, check_packing
from portal.files.table import Row

if TYPE_CHECKING:
    from openpyxl import Workbook

ZIP = b"PK\x03\x04"

_FORMULA = re.compile(rb"[<:]f[ >]")
_ROW_OR_TEXT = re.compile(rb"[<:](?:row|si|mergeCell|hyperlink)[ >]")


def sheets_of(content: Content, chosen: str | None) -> dict[str, Iterator[Row]]:
    """The rows of the chosen sheet, or of each one that is not hidden, by the sheet's name."""
    with _refusing_damage():
        has_formulas = _inspect(content)
        values = _load(content, data_only=True)
        formulas = _load(content, data_only=False) if has_formulas else None
    if chosen is None:
        names = [sheet.title for sheet in values.worksheets if sheet.sheet_state == "visible"]
    elif not (names := [name for name in values.sheetnames if name.lower() == chosen.lower()]):
        raise UnreadableFile(f"it has no sheet {chosen!r}, only {', '.join(values.sheetnames)}.")
    return {name: _rows(name, values, formulas) for name in names}


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except UnreadableFile:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise
        raise UnreadableFile(
            f"it is not an XLSX workbook, or a damaged one ({error}). "
            "Save it again as XLSX or CSV; if it is a zip archive, unpack it."
        ) from error


def _inspect(content: Content) -> bool:
    """Refuse a workbook that would not fit in memory, and say whether it has formulas."""
    with ZipFile(content.stream) as archive:
        parts = archive.infolist()
        unpacked = sum(part.file_size for part in parts)
        check_packing(packed=sum(part.compress_size for part in parts), unpacked=unpacked)
        if unpacked > limits.WORKBOOK_BYTES or any(p.file_size > _most_bytes(p) for p in parts):
            raise UnreadableFile("the workbook is too large to unpack. Save it as CSV.")
        has_formulas = False
        for part in parts:
            if _most_bytes(part) > limits.WORKBOOK_PART_BYTES:
                has_formulas |= _scan(archive, part)
        return has_formulas


def _most_bytes(part: ZipInfo) -> int:
    if "worksheets/" in part.filename:
        return limits.WORKBOOK_BYTES
    if "sharedstrings" in part.filename.lower():
        return limits.WORKBOOK_TEXT_BYTES
    return limits.WORKBOOK_PART_BYTES


def _scan(archive: ZipFile, part: ZipInfo) -> bool:
    has_formulas, chunk = False, b""
    with archive.open(part) as xml:
        while len(chunk := chunk[-2:] + xml.read(limits.SHEET_ROW_BYTES)) > 2:
            if len(chunk) >= limits.SHEET_ROW_BYTES and not _ROW_OR_TEXT.search(chunk):
                raise UnreadableFile("a row of the workbook holds several MB. Shorten it.")
            has_formulas = has_formulas or bool(_FORMULA.search(chunk))
    return has_formulas


def _load(content: Content, *, data_only: bool) -> "Workbook":
    import openpyxl  # a fifth of a second that no other form of file should pay

    warnings.filterwarnings("ignore", module="openpyxl")
    return openpyxl.load_workbook(
        content.stream, read_only=True, data_only=data_only, keep_links=False
    )


def _rows(name: str, values: "Workbook", formulas: "Workbook | None") -> Iterator[Row]:
    with _refusing_damage():
        written = _cells(formulas[name]) if formulas else None
        for position, cells in enumerate(_cells(values[name]), 1):
            if position > limits.SHEET_ROWS:
                raise UnreadableFile(f"a sheet has over {limits.SHEET_ROWS:,} rows. Use CSV.")
            if written:
                cells = map(_value_or_formula, cells, next(written))
            yield position, [_text(cell) for cell in cells], ""


def _cells(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # some programs state a wrong size, which would hide rows
    return iter(sheet.rows)


def _value_or_formula(computed: Any, written: Any) -> Any:
    """A formula that was never worked out must not pass for an empty cell."""
    return written if computed.value is None and computed.data_type == "n" else computed


def _text(cell: Any) -> str:
    match value := cell.value:
        case None:
            return ""
        case int() | float() if abs(value) >= 10**15:
            return f"{value:.14E}"  # a spreadsheet keeps only 15 digits
        case float():
            return f"{value:.15g}"
        case datetime():
            return value.isoformat(" ")
        case time():
            since_midnight = datetime.combine(date.min, value) - datetime.combine(date.min, time())
            return _clock(since_midnight, cell.number_format)
        case timedelta():
            return _clock(value, cell.number_format)
    return str(value)


def _clock(length: timedelta, number_format: str) -> str:
    """A time as the sheet shows it, so that a typed `1:05` means what it does in a CSV file."""
    minutes, seconds = divmod(length // timedelta(seconds=1), 60)
    shown = f"{minutes // 60}:{minutes % 60:02}"
    if length.microseconds:
        return f"{shown}:{seconds:02}.{length.microseconds:06}"
    return f"{shown}:{seconds:02}" if seconds or "s" in number_format.lower() else shown
