import csv
from argparse import ArgumentParser
from typing import Any

from accounts.charging.holding import unresolved
from accounts.charging.models import Cause
from portal.files import safe_cell
from portal.management.base import ReportingCommand
from rating.records import Record

RECORD_COLUMNS = Record.__struct_fields__


class Command(ReportingCommand):
    help = (
        "Writes the usage records that are still held as CSV, each with its file, row and reason."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--cause", choices=Cause.values, help="only those with this cause")

    def handle(self, *args: Any, cause: str | None, **options: Any) -> None:
        records = unresolved().filter(cause=cause) if cause else unresolved()
        writer = csv.writer(self.stdout, lineterminator="\n")
        writer.writerow(["held_file", "held_row", "held_cause", "held_reason", *RECORD_COLUMNS])
        for held in records.order_by("source", "row").iterator():
            fields = (held.fields.get(column, "") for column in RECORD_COLUMNS)
            cells = [held.source, str(held.row), held.cause, held.reason, *fields]
            writer.writerow(map(safe_cell, cells))
