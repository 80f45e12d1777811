from argparse import ArgumentParser
from typing import Any

from django.utils import timezone

from portal.backoffice.team.console import reset_from_console
from portal.management.base import ReportingCommand


class Command(ReportingCommand):
    help = "Lets a member of staff back in: unlocks, forgets the app, prints a temporary password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")

    def handle(self, *args: Any, username: str, **options: Any) -> None:
        password = reset_from_console(username=username, now=timezone.now())
        self.stdout.write(f"Reset {username.lower()}. Temporary password: {password}")
