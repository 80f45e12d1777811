import sys
from argparse import ArgumentParser
from typing import Any

from django.utils import timezone

from accounts.charging.holding import unresolved
from accounts.charging.releasing import RETRYABLE, retry_all_held
from portal.management.base import ReportingCommand
from portal.management.output import SOME_LEFT


class Command(ReportingCommand):
    help = (
        "Charges the held records whose line or price was missing and is there now. "
        "Exit status: 0 all went through, 1 some are still held."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        causes = [cause.value for cause in RETRYABLE]
        parser.add_argument("--cause", choices=causes, help="only those with this cause")

    def handle(self, *args: Any, cause: str | None, **options: Any) -> None:
        records = unresolved().filter(cause=cause) if cause else unresolved()
        retried = retry_all_held(records=records, clock=timezone.now)
        self.stdout.write(f"went through: {retried.released:,}")
        self.stdout.write(f"still held: {retried.still_held:,}")
        if retried.still_held:
            sys.exit(SOME_LEFT)
