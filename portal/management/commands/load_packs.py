from argparse import ArgumentParser
from pathlib import Path

from django.core.management.base import BaseCommand, CommandError
from django.utils import translation

from accounts.packs.catalogue_file import BadCatalogue, load_catalogue_file
from portal.management.output import counted


class Command(BaseCommand):
    help = "Adds the packs of a YAML file to the catalogue, replacing those with the same codes."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    @translation.override("en")
    def handle(self, *, file: Path, **options: object) -> None:
        try:
            listings = load_catalogue_file(file)
        except BadCatalogue as error:
            self.stderr.write(str(error))
            mistakes = counted(len(error.problems), "mistake")
            raise CommandError(f"{mistakes} found. Nothing was loaded.") from error
        self.stdout.write(f"Loaded {counted(len(listings), 'pack')}.")
