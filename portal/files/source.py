"""Rows of a file, by column name."""

import csv
import io
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from portal.files.errors import UnreadableFile
from portal.files.options import ReadOptions

Source = str | Path | IO[bytes]


def read_fields(source: Source, options: ReadOptions) -> Iterator[tuple[int, dict[str, str]]]:
    try:
        if isinstance(source, str | Path):
            source = sys.stdin.buffer if source == "-" else Path(source).open("rb")  # noqa: SIM115
        with io.TextIOWrapper(source, options.encoding or "utf-8-sig", newline="") as text:
            rows = csv.reader(text)
            header = [name.strip().lower() for name in next(rows, [])]
            for cells in filter(any, rows):
                yield rows.line_num, dict(zip(header, map(str.strip, cells), strict=False))
    except (OSError, UnicodeError, csv.Error) as error:
        raise UnreadableFile(str(error)) from error
