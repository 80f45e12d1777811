from django.core.management import BaseCommand, CommandParser

from portal.up.address import Address
from portal.up.alone import PARTS, become


class Command(BaseCommand):
    help = "Runs one part against outside services: the site, a queue's worker or the scheduler."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("part", choices=PARTS)
        parser.add_argument("--port", type=int, default=8000, help="for web; default: %(default)s")
        parser.add_argument("--host", default="127.0.0.1", help="for web; default: %(default)s")

    def handle(self, *, part: str, host: str, port: int, **options: object) -> None:
        become(part, Address.parse(host, port))
