from argparse import ArgumentParser
from typing import Any

from django.utils import timezone

from portal.backoffice.middleware import STAFF_PATH
from portal.backoffice.models import Role
from portal.backoffice.team.console import add_from_console
from portal.management.base import ReportingCommand


class Command(ReportingCommand):
    help = "Adds a member of staff, and prints a temporary password. Use it for the first one."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--name", default="", help="the full name")
        parser.add_argument("--email", default="", help="where reminders of deadlines go")
        parser.add_argument(
            "--role", choices=Role.values, default="supervisor", help="default: %(default)s"
        )

    def handle(
        self, *args: Any, username: str, name: str, email: str, role: str, **options: Any
    ) -> None:
        password = add_from_console(
            username=username, name=name, email=email, role=Role(role), now=timezone.now()
        )
        self.stdout.write(f"Added {username.lower()} as {role}. Temporary password: {password}")
        self.stdout.write(f"Sign in at {STAFF_PATH} with an authenticator app at hand.")
