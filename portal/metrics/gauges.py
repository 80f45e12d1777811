"""Every figure is read from PostgreSQL when it is asked for, so any web node gives the same."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from itertools import product

from django.db.models import Count, Max, Min
from prometheus_client.core import GaugeMetricFamily

from accounts.charging.models import HeldRecord, Usage
from accounts.complaints.models import OPEN, Complaint
from accounts.ledger.models import Entry
from accounts.notices.kinds import Channel
from accounts.notices.models import Delivery, State
from portal.backoffice.complaints.queue import overdue
from portal.backoffice.jobs import check_jobs
from portal.intake.models import IncomingFile, Stage
from rating.home import day_of

_LATEST_RECORDS = 1000
"""The newest start is sought among so many, because nothing indexes all usage by time."""


@dataclass(frozen=True)
class Gauges:
    now: datetime

    def collect(self) -> Iterator[GaugeMetricFamily]:
        yield from self._imports()
        yield from self._notices()
        yield from self._complaints()
        yield from self._jobs()

    def _imports(self) -> Iterator[GaugeMetricFamily]:
        latest = list(Usage.objects.order_by("-pk").values_list("pk", flat=True)[:_LATEST_RECORDS])
        newest = Entry.objects.filter(pk__in=latest).aggregate(at=Max("occurred_at"))["at"]
        lag = self._age(newest) if newest else None
        yield _gauge("import_lag_seconds", "Age of the newest usage charged lately.", lag)
        files = IncomingFile.objects.filter(is_kept=True, stage=Stage.IMPORTING)
        waiting = files.aggregate(count=Count("*"), since=Min("arrived_at"))
        yield _gauge("import_files_waiting", "Files not yet imported in full.", waiting["count"])
        age = self._age(waiting["since"])
        yield _gauge("import_wait_seconds", "How long ago the oldest of them arrived.", age)
        held = HeldRecord.objects.filter(resolved_at=None).count()
        yield _gauge("import_records_held", "Records that could not be charged.", held)

    def _notices(self) -> Iterator[GaugeMetricFamily]:
        labels = ["channel", "urgent"]
        backlog = GaugeMetricFamily("grosz_notice_backlog", "Notices to be sent.", labels=labels)
        wait = GaugeMetricFamily(
            "grosz_notice_wait_seconds", "How long the oldest of them has waited.", labels=labels
        )
        queues = Delivery.objects.filter(state=State.WAITING).values_list("channel", "urgent")
        found = {
            (channel, urgent): (count, since)
            for channel, urgent, count, since in queues.annotate(
                count=Count("*"), since=Min("queued_at")
            )
        }
        for channel, urgent in product(Channel.values, (False, True)):
            count, since = found.get((channel, urgent), (0, None))
            backlog.add_metric([channel, str(urgent).lower()], count)
            wait.add_metric([channel, str(urgent).lower()], self._age(since))
        yield from (backlog, wait)

    def _complaints(self) -> Iterator[GaugeMetricFamily]:
        yield _gauge("complaints_open", "Unanswered.", Complaint.objects.filter(OPEN).count())
        late = Complaint.objects.filter(overdue(day_of(self.now))).count()
        yield _gauge("complaints_overdue", "Unanswered after their last day.", late)

    def _jobs(self) -> Iterator[GaugeMetricFamily]:
        jobs = check_jobs(self.now)
        runs = {each.job.name: each.status for each in jobs if each.status}
        yield _by_job(
            "last_run_timestamp_seconds",
            "When the latest run began.",
            {name: run.started_at.timestamp() for name, run in runs.items()},
        )
        yield _by_job(
            "last_success_timestamp_seconds",
            "When the latest run that ended well began.",
            {name: run.succeeded_at.timestamp() for name, run in runs.items() if run.succeeded_at},
        )
        yield _by_job(
            "last_duration_seconds",
            "How long the latest run took, once it has ended.",
            {name: run.duration.total_seconds() for name, run in runs.items() if run.duration},
        )
        yield _by_job(
            "failed",
            "1 if the latest run to end did so in an error.",
            {each.job.name: bool(each.status and each.status.error) for each in jobs},
        )
        yield _by_job(
            "overdue",
            "1 if it has not ended well within its period and an hour.",
            {each.job.name: each.is_overdue for each in jobs},
        )

    def _age(self, moment: datetime | None) -> float:
        return max((self.now - moment).total_seconds(), 0) if moment else 0


def _gauge(name: str, meaning: str, value: float | None) -> GaugeMetricFamily:
    return GaugeMetricFamily(f"grosz_{name}", meaning, value=value)


def _by_job(name: str, meaning: str, values: Mapping[str, float]) -> GaugeMetricFamily:
    """The label is not `job`, which Prometheus sets itself."""
    gauge = GaugeMetricFamily(f"grosz_job_{name}", meaning, labels=["name"])
    for job, value in values.items():
        gauge.add_metric([job], value)
    return gauge
