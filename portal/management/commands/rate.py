import io
import os
import sys
from argparse import ArgumentParser
from tempfile import TemporaryFile
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from portal.files import Progress, UnreadableFile, add_reader_options, read_usage, reader_options
from portal.files.pricing import Pricing
from portal.files.source import name_of
from portal.files.tariff_names import NoTariff
from rating.catalogue import TariffError, load_catalogue

SOME_NOT_RATED = 1
CANNOT_READ = 2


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
        add_reader_options(parser)

    def handle(self, *, file: str, tariff: str | None, language: str, **options: Any) -> None:
        rows = Progress(name_of(file)).track(read_usage(file, reader_options(options)))
        try:
            catalogue = load_catalogue(*settings.GROSZ_TARIFFS)
            with TemporaryFile() as scratch:
                pricing = Pricing(
                    catalogue=catalogue, tariff_id=tariff, language=language, scratch=scratch
                )
                try:
                    pricing.read(rows)
                except UnreadableFile:
                    if pricing.rows:
                        self._print(pricing)
                    raise
                self._print(pricing)
        except (NoTariff, TariffError, UnreadableFile, OSError) as error:
            raise CommandError(error, returncode=CANNOT_READ) from error
        if pricing.unrated or pricing.rejected:
            sys.exit(SOME_NOT_RATED)

    def _print(self, pricing: Pricing) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        try:
            for text in pricing.report():
                self.stdout.write(text, ending="")
            self.stdout.flush()
        except BrokenPipeError:  # such as `| head`; Python would complain again as it exits
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        else:
            self.stderr.write(pricing.summary, style_func=str)
