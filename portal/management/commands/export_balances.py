import csv
from typing import Any

from accounts.ledger.balances import shown_balances
from portal.management.base import ReportingCommand


class Command(ReportingCommand):
    help = "Writes line,balance as CSV. A postpaid line's balance is minus what it owes."

    def handle(self, *args: Any, **options: Any) -> None:
        writer = csv.writer(self.stdout, lineterminator="\n")
        writer.writerow(["line", "balance"])
        writer.writerows(shown_balances())
