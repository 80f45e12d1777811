"""CSV and TSV, split so that a stray quote spoils only its own row."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, count, islice, repeat

from portal.files import limits
from portal.files.errors import quoted
from portal.files.table import Row
from portal.files.text import Block, line_problem

DELIMITERS = (",", ";", "\t", "|")

_TIME_OR_PHONE = re.compile(r"[0-9./-]{8,10}[T ]+[0-9]{1,2}:[0-9]{2}.{0,20}|\+?[0-9 ]{9,15}")

csv.field_size_limit(max(csv.field_size_limit(), limits.ROW_CHARACTERS))


def split_rows(blocks: Iterator[Block], delimiter: str) -> Iterator[Row]:
    return chain.from_iterable(_batches(blocks, delimiter))


def _batches(blocks: Iterator[Block], delimiter: str) -> Iterator[Iterable[Row]]:
    position = 1
    for lines, clean in blocks:
        if not any(lines):
            position += len(lines)
        elif clean and len(rows := _split_strictly(lines, delimiter)) == len(lines):
            yield zip(count(position), rows, repeat(""))
            position += len(lines)
        else:
            waiting = deque(lines)
            while waiting:
                cells, problem = _take_row(waiting, blocks, delimiter)
                yield [(position, cells, problem)]
                position += 1 + sum(cell.count("\n") for cell in cells)


def _split_strictly(
    lines: Iterable[str], delimiter: str, most: int | None = None
) -> list[list[str]]:
    """The rows, or none at all if a quote is out of place."""
    rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        return list(islice(rows, most))
    except csv.Error:
        return []


def _take_row(
    waiting: deque[str], blocks: Iterator[Block], delimiter: str
) -> tuple[list[str], str]:
    line = waiting.popleft()
    if problem := line_problem(line):
        return _split_blindly(line, delimiter), problem
    if rows := _split_strictly([line], delimiter):
        return rows[0], ""
    cells = next(csv.reader([f"{line}\n"], delimiter=delimiter, skipinitialspace=True))
    if cells[-1].endswith("\n"):
        if len(waiting) < limits.LINES_IN_A_ROW and sum(map(len, waiting)) < limits.ROW_CHARACTERS:
            waiting.extend(next(blocks, Block([], clean=True)).lines)
        if joined := _take_rest_of_row(line, waiting, delimiter):
            return joined, ""
        problem = f"the quote before {quoted(cells[-1])} is never closed. Close or remove it."
    elif line.count('"') % 2:
        problem = "a quote in the row has no partner, so its cells are unclear. Close or remove it."
    return (_split_blindly(line, delimiter), problem) if problem else (cells, "")


def _take_rest_of_row(line: str, waiting: deque[str], delimiter: str) -> list[str]:
    """A row with line breaks inside quotes, unless the quotes would swallow other records."""
    lines = chain([line], islice(waiting, limits.LINES_IN_A_ROW - 1))
    rows = _split_strictly((f"{text}\n" for text in lines), delimiter, most=1)
    if not rows or line_problem("".join(rows[0])):
        return []
    if any(_holds_records(cell, delimiter) for cell in rows[0]):
        return []
    for _ in range(sum(cell.count("\n") for cell in rows[0])):
        waiting.popleft()
    return rows[0]


def _holds_records(cell: str, delimiter: str) -> bool:
    if "\n" not in cell or delimiter not in cell:
        return False
    pieces = cell.replace("\n", delimiter).split(delimiter)
    return any(_TIME_OR_PHONE.fullmatch(piece.strip()) for piece in pieces)


def _split_blindly(line: str, delimiter: str) -> list[str]:
    """The cells of a broken row, well enough to tell which record it was."""
    return [cell.strip().strip('"') for cell in line.split(delimiter)]
