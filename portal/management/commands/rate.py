import sys
from argparse import ArgumentParser
from concurrent.futures import BrokenExecutor
from tempfile import TemporaryFile
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from portal.files import Progress, UnreadableFile, add_reader_options, reader_options
from portal.files.piles import Piles
from portal.files.report import Report
from portal.files.source import name_of
from portal.files.tariff_names import NoTariff, TariffNames
from portal.files.usage import open_usage
from portal.management.arguments import add_processes_option
from portal.management.output import CUT_SHORT, SOME_LEFT, UNREADABLE, give_up_output
from portal.parallel import KILLED, fewer_collections
from rating.catalogue import TariffError, load_catalogue


class Command(BaseCommand):
    help = (
        "Prices a usage file and stores nothing. Prints id,status,charge,explanation for each "
        "record. Exits 0 if all were rated, 1 if some were not, 2 if the file cannot be read."
    )
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="a usage file, or - for standard input")
        parser.add_argument("--tariff", metavar="ID", help="for rows that name no tariff")
        parser.add_argument(
            "--language", choices=("en", "pl"), default="en", help="of explanations (default: en)"
        )
        add_processes_option(parser)
        add_reader_options(parser)

    def handle(
        self, *, file: str, tariff: str | None, language: str, processes: int, **options: Any
    ) -> None:
        name, reading_options = name_of(file), reader_options(options)
        try:
            tariffs = TariffNames(load_catalogue(*settings.GROSZ_TARIFFS), tariff)
            with (
                open_usage(file, reading_options) as reading,
                TemporaryFile() as scratch,
                fewer_collections(),
            ):
                piles = Piles(reading, scratch, Progress(f"{name}, sorting"))
                report = Report(piles, tariffs, language, scratch)
                report.fill(processes=processes, progress=Progress(name))
                if report.totals.rows or not piles.error:
                    self._print(report)
            if piles.error:
                raise piles.error
        except (NoTariff, TariffError, UnreadableFile, OSError) as error:
            raise CommandError(error, returncode=UNREADABLE) from error
        except BrokenExecutor as error:
            raise CommandError(KILLED, returncode=CUT_SHORT) from error
        if report.totals.rated < report.totals.rows:
            sys.exit(SOME_LEFT)

    def _print(self, report: Report) -> None:
        binary = getattr(self.stdout, "buffer", None)
        try:
            for piece in report.content():
                if binary:
                    binary.write(piece)
                else:
                    self.stdout.write(piece.decode(), ending="")
            self.stdout.flush()
        except BrokenPipeError:
            give_up_output()
        else:
            self.stderr.write(str(report.totals), style_func=str)
