from pathlib import Path

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from portal.backup.layout import BackupError
from portal.backup.saving import back_up
from portal.management.output import counted


class Command(BaseCommand):
    help = (
        "Writes the database, the stored files and the keys to one new file. Grosz may be running."
    )
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "target",
            type=Path,
            nargs="?",
            default=Path(),
            help="a new file, or a folder for one named by the time; default: this folder",
        )

    def handle(self, *, target: Path, **options: object) -> None:
        try:
            path, manifest = back_up(target, now=timezone.now())
        except (BackupError, OSError) as error:
            raise CommandError(f"No backup was made. {error}", returncode=2) from error
        self.stdout.write(
            f"Saved the database, {counted(manifest.files, 'stored file')} and the keys to {path}. "
            "It is not encrypted: keep it as safe as the site itself."
        )
