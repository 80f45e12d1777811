"""One made-up day of usage, and ways to put it in a file."""

import io
from datetime import UTC, datetime
from decimal import Decimal

from openpyxl import Workbook

from portal.files import ReadOptions, read_usage
from rating.records import Record

CLEAN = """\
id,line,started_at,service,direction,number,country,seconds,bytes_up,bytes_down,session,amount
a1,601234567,2024-03-12T10:00:00+01:00,voice,out,+4930123456,PL,65,,,,
a2,601234567,2024-03-12T11:00:00+01:00,data,,,CH,,1024,5000000,żółć-ś,
a3,601234567,2024-03-12T12:00:00+01:00,purchase,,,PL,,,,,12.50
"""


def at(hour, minute=0, *, day=12, month=3):
    return datetime(2024, month, day, hour, minute, tzinfo=UTC)


LINE = "601234567"
RECORDS = [
    Record(id="a1", line=LINE, started_at=at(9), service="voice", number="+4930123456", seconds=65),
    Record(
        id="a2",
        line=LINE,
        started_at=at(10),
        service="data",
        country="CH",
        bytes_up=1024,
        bytes_down=5_000_000,
        session="żółć-ś",
    ),
    Record(id="a3", line=LINE, started_at=at(11), service="purchase", amount=Decimal("12.50")),
]


def rows_of(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return list(read_usage(io.BytesIO(data), ReadOptions(**options)))


def records_of(content, **options):
    """Each row's record, or its problem."""
    return [row.record or row.problem for row in rows_of(content, **options)]


def call(*, delimiter=",", options=None, **cells):
    """The record or the problem of a file with one call, changed by these cells."""
    cells = {
        "started_at": "2024-03-12 10:00",
        "service": "voice",
        "number": "601234568",
        "seconds": "60",
    } | cells
    values = (f'"{value.replace(chr(34), chr(34) * 2)}"' for value in cells.values())
    [result] = records_of(f"{delimiter.join(cells)}\n{delimiter.join(values)}\n", **options or {})
    return result


def saved(book):
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book
