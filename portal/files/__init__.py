"""The one reader of usage files and files of lines, in every form that they arrive in."""

from portal.files.cells import safe_cell
from portal.files.errors import InvalidRow, UnreadableFile
from portal.files.lines import LineEntry, LineRow, read_lines
from portal.files.options import ReadOptions, add_reader_options, reader_options
from portal.files.progress import Progress
from portal.files.source import Source
from portal.files.usage import read_usage, record_from_fields

__all__ = [
    "InvalidRow",
    "LineEntry",
    "LineRow",
    "Progress",
    "ReadOptions",
    "Source",
    "UnreadableFile",
    "add_reader_options",
    "read_lines",
    "read_usage",
    "reader_options",
    "record_from_fields",
    "safe_cell",
]
