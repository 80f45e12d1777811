import sys
from argparse import ArgumentParser
from decimal import Decimal
from typing import Any

from accounts.ledger.audit import BALANCE, Difference, find_differences, rebuild_totals
from portal.management.base import ReportingCommand
from portal.management.output import SOME_LEFT, counted
from rating.money import plain


class Command(ReportingCommand):
    help = "Checks every balance and counter against the ledger, and exits 1 on a difference."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--repair", action="store_true", help="rebuild from the ledger those that differ"
        )

    def handle(self, *args: Any, repair: bool, **options: Any) -> None:
        numbers = set()
        for difference in find_differences():
            self.stdout.write(_describe(difference))
            numbers.add(difference.number)
        if not numbers:
            self.stdout.write("Every balance and counter agrees with the ledger.")
            return
        lines = counted(len(numbers), "line")
        if repair:
            for number in sorted(numbers):
                rebuild_totals(number=number)
            self.stdout.write(f"Rebuilt the totals of {lines} from the ledger.")
        else:
            self.stdout.write(f"Differences on {lines}. To rebuild them: grosz audit --repair")
        sys.exit(SOME_LEFT)


def _describe(difference: Difference) -> str:
    def figure(value: Decimal) -> str:
        return plain(value) if difference.what == BALANCE else str(int(value))

    return (
        f"{difference.number}: {difference.what} is {figure(difference.kept)}, "
        f"but the ledger gives {figure(difference.in_ledger)}"
    )
