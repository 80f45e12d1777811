"""What a file cannot say about itself."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """None leaves the matter to the file itself."""

    mapping: str | Path | None = None
    encoding: str | None = None
    delimiter: str | None = None
    sheet: str | None = None
    timezone: str | None = None
    clock_change: str | None = None
    date_order: str | None = None
    decimal_mark: str | None = None


def _encoding(name: str) -> str:
    try:
        b"text".decode(name, "replace")
    except (LookupError, ValueError):
        raise ArgumentTypeError(f"{name!r} is not an encoding, such as windows-1250") from None
    return name


def _delimiter(text: str) -> str:
    character = "\t" if text in ("tab", r"\t") else text
    if len(character) != 1 or character in '"\r\n\0 ' or character.isalnum():
        raise ArgumentTypeError(f"{text!r} is not one punctuation mark or the word tab")
    return character


def _timezone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ArgumentTypeError(f"{name!r} is not a time zone, such as Europe/London") from None
    return name


def _one_of(*choices: str) -> Callable[[str], str]:
    def check(text: str) -> str:
        if text not in choices:
            raise ArgumentTypeError(f"{text!r} is not {' or '.join(choices)}")
        return text

    return check


OPTIONS: dict[str, tuple[Callable[[str], str], str, str]] = {
    "mapping": (str, "FILE", "a YAML file that describes another layout of columns"),
    "encoding": (_encoding, "NAME", "when it is not UTF-8, UTF-16 or Windows-1250"),
    "delimiter": (_delimiter, "MARK", "when it is not a comma, semicolon, tab or bar"),
    "sheet": (str, "NAME", "the sheet to read, when a workbook has several tables"),
    "timezone": (_timezone, "ZONE", "the zone of times with no offset (default: Polish time)"),
    "clock_change": (
        _one_of("earlier", "later"),
        "earlier|later",
        "which moment a local time means when the clock change repeats or skips it",
    ),
    "date_order": (_one_of("dmy", "mdy"), "dmy|mdy", "whether 03/04/2024 is in April or in March"),
    "decimal_mark": (
        _one_of("point", "comma"),
        "point|comma",
        "which of 1.234 and 1,234 is a fraction",
    ),
}


def add_reader_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading the file")
    for name, (check, metavar, purpose) in OPTIONS.items():
        group.add_argument(f"--{name.replace('_', '-')}", type=check, metavar=metavar, help=purpose)


def reader_options(arguments: Mapping[str, Any]) -> ReadOptions:
    """The options among a command's parsed arguments."""
    return ReadOptions(**{field.name: arguments.get(field.name) for field in fields(ReadOptions)})
