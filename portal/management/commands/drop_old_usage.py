from typing import Any

from django.utils import timezone

from accounts.retention.dropping import first_day_kept, sweep
from portal.management.base import ReportingCommand
from portal.management.output import counted


class Command(ReportingCommand):
    help = (
        "Drops the details of usage older than GROSZ_RETENTION_MONTHS now, as the scheduler does "
        "once a month. Amounts and balances stay."
    )

    def handle(self, *args: Any, **options: Any) -> None:
        now = timezone.now()
        records = counted(sum(sweep(now=now, again=True)), "record")
        self.stdout.write(f"Dropped the details of {records} from before {first_day_kept(now)}.")
