import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError
from django.utils import timezone

from accounts.charging.importing import BATCH_SIZE, start_import
from accounts.charging.models import Import
from accounts.subscribers.locks import LineBusy
from portal.files import (
    ReadOptions,
    UnreadableFile,
    add_reader_options,
    reader_options,
)
from portal.files.errors import printable
from portal.intake.direct import import_usage_file
from portal.management.arguments import add_processes_option, positive
from portal.management.base import ReportingCommand
from portal.management.output import CUT_SHORT, SOME_LEFT, UNREADABLE, counted
from rating.money import plain, shown

PROBLEMS_SHOWN = 10


class Command(ReportingCommand):
    help = (
        "Rates usage records and posts them to the ledger, each at most once. Exit status: "
        "0 all went through, 1 some are held, 2 a file cannot be read or the import was cut short."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", metavar="FILE", help="- reads standard input")
        parser.add_argument(
            "--batch-size",
            type=positive,
            default=BATCH_SIZE,
            metavar="N",
            help="the most records that commit together (default: %(default)s)",
        )
        add_processes_option(parser)
        add_reader_options(parser)

    def handle(
        self, *args: Any, files: list[str], batch_size: int, processes: int, **arguments: Any
    ) -> None:
        options = reader_options(arguments)
        if status := max(self._import(path, options, batch_size, processes) for path in files):
            sys.exit(status)

    def _import(self, path: str, options: ReadOptions, batch_size: int, processes: int) -> int:
        run = start_import(source=path, now=timezone.now())
        try:
            import_usage_file(path, options, run=run, batch_size=batch_size, processes=processes)
        except UnreadableFile as error:
            if run.rows:
                self._summarise(run)
            self.stderr.write(str(error))
            return UNREADABLE
        except OSError as error:
            raise CommandError(
                f"{path}: {error.strerror or error}. The temporary folder (TMPDIR) needs room "
                "for a copy of the file. Run the import again to finish it.",
                returncode=CUT_SHORT,
            ) from error
        except LineBusy:
            self._summarise(run)
            raise
        self._summarise(run)
        return SOME_LEFT if run.held else 0

    def _summarise(self, run: Import) -> None:
        self.stdout.write(f"{run.source}: {counted(run.rows, 'record')}")
        self.stdout.write(f"  charged: {run.charged:,} ({plain(shown(run.gross))} zł)")
        self.stdout.write(f"  duplicates: {run.duplicate:,}")
        self.stdout.write(f"  malformed: {run.malformed:,}")
        self.stdout.write(f"  conflicts: {run.conflict:,}")
        self.stdout.write(f"  unknown line: {run.unknown_line:,}")
        self.stdout.write(f"  no price: {run.no_price:,}")
        if run.held:
            self._show_problems(run)

    def _show_problems(self, run: Import) -> None:
        for held in run.held_records.order_by("row")[:PROBLEMS_SHOWN]:
            cause = held.cause.replace("_", " ")
            self.stdout.write(f"row {held.row}: {cause}: {printable(held.reason)}")
        if run.held > PROBLEMS_SHOWN:
            self.stdout.write(f"and {run.held - PROBLEMS_SHOWN:,} more")
        self.stdout.write(f"{counted(run.held, 'record')} held. To list them: grosz export_held")
