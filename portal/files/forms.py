"""Tell a file's form from its content, and find the table in it."""

from itertools import islice

from portal.files import limits
from portal.files.delimited import DELIMITERS, split_rows
from portal.files.errors import UnreadableFile
from portal.files.header import HeaderSearch
from portal.files.jsonlines import json_table
from portal.files.mapped import mapped_table
from portal.files.mapping import Layout
from portal.files.options import ReadOptions
from portal.files.source import Content
from portal.files.table import Shape, Table
from portal.files.text import blocks_of_lines, detect_encoding
from portal.files.workbook import ZIP, sheets_of

_OTHER_FORMS = {
    b"\xd0\xcf\x11\xe0": "an old XLS workbook, or one with a password. Save it as XLSX or CSV",
    b"%PDF-": "a PDF document. Export the records as CSV",
    b"BZh9": "packed with bzip2. Unpack it first",
    b"\xfd7zXZ": "packed with xz. Unpack it first",
    b"\x28\xb5\x2f\xfd": "packed with Zstandard. Unpack it first",
    b"\x1f\x8b": "packed twice. Unpack it first",
}


def open_table(
    content: Content, shape: Shape, options: ReadOptions, layout: Layout | None
) -> Table:
    start = content.read(0, 8)
    for signature, form in _OTHER_FORMS.items():
        if start.startswith(signature):
            raise UnreadableFile(f"it is {form}.")
    search = HeaderSearch(shape, layout)
    read = _from_workbook if start.startswith(ZIP) else _from_text
    table = read(content, options, search)
    return mapped_table(table, layout, shape) if layout else table


def _from_text(content: Content, options: ReadOptions, search: HeaderSearch) -> Table:
    encoding = options.encoding or detect_encoding(content)
    lines = (
        line for block in blocks_of_lines(content, encoding) for line in filter(None, block.lines)
    )
    start = [line.strip()[:80] for line in islice(lines, limits.ROWS_ABOVE_HEADER)]
    opening = "".join("".join(start).split())[:2]
    if opening in ("[{", "[]"):
        raise UnreadableFile("it is one JSON list. Write an object on each line: jq -c '.[]' does.")
    if opening != '{"':
        for delimiter in options.delimiter or DELIMITERS:
            rows = split_rows(blocks_of_lines(content, encoding), delimiter)
            if table := search.table_in(rows, delimiter):
                return table
    if any(line.startswith("{") for line in start):
        return json_table(blocks_of_lines(content, encoding), search.names)
    raise search.failure()


def _from_workbook(content: Content, options: ReadOptions, search: HeaderSearch) -> Table:
    sheets = sheets_of(content, options.sheet)
    tables = {name: table for name, rows in sheets.items() if (table := search.table_in(rows))}
    if len(tables) > 1:
        raise UnreadableFile(f"the sheets {', '.join(tables)} each hold a table. Choose a --sheet.")
    if not tables:
        raise search.failure()
    return tables.popitem()[1]
