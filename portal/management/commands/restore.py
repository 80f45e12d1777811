from pathlib import Path

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser

from portal.backup.layout import BackupError
from portal.backup.restoring import restore
from portal.management.output import counted


class Command(BaseCommand):
    help = "Puts a backup into a database that has no tables. It never overwrites anything."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="made by `grosz backup`")

    def handle(self, *, file: Path, **options: object) -> None:
        try:
            manifest = restore(file)
        except (BackupError, OSError) as error:
            raise CommandError(f"The database was not changed. {error}", returncode=2) from error
        steps = "grosz audit" if settings.GROSZ_EMBEDDED_DATABASE else "grosz migrate; grosz audit"
        self.stdout.write(
            f"Restored the database and {counted(manifest.files, 'stored file')} "
            f"as of {manifest.made_at:%Y-%m-%d %H:%M:%S %Z}. Next: {steps}"
        )
