from django.core.management import BaseCommand, CommandParser

from portal.up.address import Address
from portal.up.site import run_site


class Command(BaseCommand):
    help = "Runs everything: the database, migrations, the site, the workers and the scheduler."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="default: %(default)s")
        parser.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
        parser.add_argument(
            "--demo",
            action="store_true",
            help="add made-up subscribers to an empty database and print their sign-ins",
        )

    def handle(self, *, host: str, port: int, demo: bool, **options: object) -> None:
        run_site(address=Address.parse(host, port), demo=demo, say=self._say)

    def _say(self, text: str) -> None:
        self.stdout.write(text)
        self.stdout.flush()
