from argparse import ArgumentParser
from pathlib import Path

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from portal.management.output import counted
from rating.catalogue import SHIPPED, TariffError, read_catalogue


class Command(BaseCommand):
    help = "Checks the shipped tariff files, those in GROSZ_TARIFFS, and any folders given."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folders", nargs="*", type=Path, metavar="FOLDER")

    def handle(self, *, folders: list[Path], **options: object) -> None:
        try:
            catalogue = read_catalogue([SHIPPED, *map(Path, settings.GROSZ_TARIFFS), *folders])
        except TariffError as error:
            self.stderr.write(str(error))
            raise CommandError(f"{counted(len(error.problems), 'mistake')} found.") from error
        for tariff in catalogue.values():
            lists = " over ".join(ref.price_list for ref in tariff.layer_refs)
            self.stdout.write(f"{tariff.id}: {tariff.kind} from {tariff.first_date}, {lists}")
        self.stdout.write(f"{len(catalogue)} tariffs, no mistakes.")
