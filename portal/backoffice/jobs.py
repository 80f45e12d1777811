"""Whether the scheduled jobs are running."""

from datetime import datetime, timedelta
from typing import NamedTuple

from django.db.migrations.recorder import MigrationRecorder
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.jobs.models import JobStatus
from accounts.jobs.running import overdue_jobs
from accounts.jobs.timetable import Daily
from portal.backoffice.frame import (
    Badge,
    Column,
    Panel,
    Section,
    Table,
    Tile,
    front,
    menu_entry,
    page,
    render_page,
)
from portal.pages import formats
from portal.tasks.jobs import Job

START = timedelta(minutes=5)


class Health(NamedTuple):
    job: Job
    status: JobStatus | None
    is_overdue: bool

    @property
    def verdict(self) -> Badge:
        if self.status is None:
            return Badge(_("Has not run yet"), "bad" if self.is_overdue else "plain")
        if self.status.error:
            return Badge(_("Ended in an error"), "bad")
        if self.status.succeeded_at is None:
            return Badge(_("Running, or cut short"), "bad" if self.is_overdue else "plain")
        return (
            Badge(_("Running late"), "bad") if self.is_overdue else Badge(_("On schedule"), "good")
        )

    @property
    def schedule(self) -> str:
        if isinstance(when := self.job.when, Daily):
            return _("Daily at %(time)s") % {"time": f"{when.at:%H:%M}"}
        return _("Every %(period)s") % {
            "period": formats.duration(int(when.period.total_seconds()))
        }


COLUMNS = [
    Column(_("Job"), lambda health: [health.job.name, health.schedule]),
    Column(_("State"), "verdict"),
    Column(_("Last good run"), "status.succeeded_at"),
    Column(_("Error"), "status.error"),
]


def check_jobs(now: datetime) -> list[Health]:
    from portal.tasks.schedule import JOBS  # Celery is slow to import.

    statuses = JobStatus.objects.in_bulk()
    overdue = overdue_jobs(periods={job.name: job.when.period for job in JOBS}, now=now)
    # After an installation or an upgrade, a new job has a whole period for its first run.
    upgraded_at = MigrationRecorder.Migration.objects.latest("applied").applied
    has_succeeded = {name for name, status in statuses.items() if status.succeeded_at}
    is_new = {
        job.name for job in JOBS if now - upgraded_at < job.when.period + START
    } - has_succeeded
    return [Health(job, statuses.get(job.name), job.name in set(overdue) - is_new) for job in JOBS]


@page("jobs/", name="job.listed")
def jobs(request: HttpRequest) -> HttpResponse:
    columns = [*COLUMNS, Column(_("Items handled"), "status.handled", numeric=True)]
    context = {"title": _("Scheduled jobs"), "table": Table(columns, check_jobs(timezone.now()))}
    return render_page(request, "backoffice/list.html", context)


menu_entry(_("Scheduled jobs"), "job.listed", icon="schedule", section=Section.OPERATIONS, order=40)


@front(order=80)
def ailing_jobs(now: datetime) -> list[Tile | Panel]:
    ailing = [health for health in check_jobs(now) if health.verdict.tone == "bad"]
    title, url = _("Jobs that failed or have not run"), reverse("admin:job.listed")
    tile = Tile.waiting(title, len(ailing), url=url, tone="bad")
    return [tile, Panel(title, table=Table(COLUMNS, ailing[:5]), more=url)] if ailing else [tile]
