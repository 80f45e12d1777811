import sys
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Iterable
from typing import Any

from django.utils import timezone

from accounts.charging.importing import BATCH_SIZE
from accounts.charging.opening import Opened
from accounts.subscribers.bulk import in_batches
from accounts.subscribers.refusals import Refused
from portal.files import (
    LineRow,
    Progress,
    UnreadableFile,
    add_reader_options,
    read_lines,
    reader_options,
)
from portal.files.errors import printable
from portal.intake.lines import open_rows
from portal.management.base import ReportingCommand
from portal.management.output import SOME_LEFT, UNREADABLE, counted


class Command(ReportingCommand):
    help = (
        "Opens lines from the columns line and tariff, and optionally name, email, subscriber, "
        "balance, valid_until, plan, contract_months, opened, holder and billed_until. "
        "An open line is never changed. "
        "Exit status: 0 all are open, 1 some rows were refused, 2 the file cannot be read."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="- reads standard input")
        add_reader_options(parser)

    def handle(self, *args: Any, file: str, **arguments: Any) -> None:
        counts: Counter[Opened | None] = Counter()
        try:
            self._open(Progress(file).track(read_lines(file, reader_options(arguments))), counts)
        except UnreadableFile as error:
            if counts:
                self._summarise(file, counts)
            self.stderr.write(str(error))
            sys.exit(UNREADABLE)
        self._summarise(file, counts)
        if counts[None]:
            sys.exit(SOME_LEFT)

    def _open(self, rows: Iterable[LineRow], counts: Counter[Opened | None]) -> None:
        for batch in in_batches(rows, BATCH_SIZE):
            for row, result, warning in open_rows(batch, now=timezone.now()):
                counts[result if isinstance(result, Opened) else None] += 1
                if isinstance(result, Refused):
                    self.stderr.write(f"row {row.position}: {printable(result.message)}")
                elif warning:
                    self.stderr.write(f"row {row.position}: warning: {warning}")

    def _summarise(self, file: str, counts: Counter[Opened | None]) -> None:
        self.stdout.write(f"{file}: {counted(counts.total(), 'row')}")
        self.stdout.write(f"  opened: {counts[Opened.NOW]:,}")
        self.stdout.write(f"  already open: {counts[Opened.BEFORE]:,}")
        self.stdout.write(f"  refused: {counts[None]:,}")
