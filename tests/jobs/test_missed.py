from contextlib import suppress
from datetime import time, timedelta

import pytest
from django.utils import timezone

from accounts.jobs.models import JobStatus
from accounts.jobs.running import missed_jobs
from accounts.jobs.sharing import start_run
from accounts.jobs.timetable import Daily
from portal.embedded.locks import wait_until
from portal.tasks import schedule
from portal.tasks.jobs import LineJob, SystemJob
from tests.factories import at, make_line


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("started", "now", "is_missed"),
    [
        ("2024-03-11 05:00", "2024-03-12 04:59", False),
        ("2024-03-11 05:00", "2024-03-12 05:04", False),
        ("2024-03-11 05:00", "2024-03-12 05:05", True),
        ("2024-03-12 05:00", "2024-03-12 23:00", False),
        ("2024-03-12 04:00", "2024-03-12 06:00", True),
        ("2024-03-09 05:00", "2024-03-12 01:00", True),
        ("2024-03-12 00:02", "2024-03-12 00:03", False),
        ("2024-10-26 05:00", "2024-10-27 04:59", False),
        ("2024-03-30 05:00", "2024-03-31 05:05", True),
    ],
)
def test_a_job_is_missed_if_it_has_not_begun_soon_after_its_time(started, now, is_missed):
    JobStatus.objects.create(name="job", started_at=at(started))
    timetable = {"job": Daily(time(5)), "new": Daily(time(5))}
    assert missed_jobs(timetable=timetable, now=at(now)) == ["job"] * is_missed + ["new"]


@pytest.mark.django_db
@pytest.mark.parametrize("sort", [LineJob, SystemJob])
def test_a_daily_job_that_failed_is_tried_again_each_hour_until_it_ends_well(
    sort, monkeypatch, time_machine
):
    counts, woken = [1, 0, 0], []
    job = sort("job", lambda **_: 1 // counts.pop(), Daily(time(5)))
    monkeypatch.setattr(schedule, "JOBS", [job])
    monkeypatch.setattr(schedule, "_wake_worker", lambda job: not woken.append(timezone.now()))
    for clock in ("05:00", "05:59", "06:00", "06:30", "07:00", "09:00"):
        time_machine.move_to(at(f"2024-03-12 {clock}"), tick=False)
        if schedule.resume_jobs(now=timezone.now()):
            with suppress(ZeroDivisionError, ExceptionGroup):
                (schedule.take_shares if sort is LineJob else schedule.run_job)("job")
    assert woken == [at(f"2024-03-12 {clock}") for clock in ("05:00", "06:00", "07:00")]
    assert JobStatus.objects.get().succeeded_at == woken[-1]


@pytest.mark.django_db
def test_a_long_run_is_not_started_afresh_while_it_has_shares_left(monkeypatch):
    monkeypatch.setattr(schedule, "JOBS", [LineJob("job", len, Daily(time(5)))])
    start_run(name="job", now=at("2024-03-12 05:00"))
    schedule.resume_jobs(now=at("2024-03-12 08:00"))
    assert JobStatus.objects.get().run == 1


@pytest.mark.django_db(transaction=True)
def test_a_worker_starts_each_daily_job_whose_message_never_came_and_only_once(start_worker):
    make_line()
    began = timezone.now()
    daily = {job.name for job in schedule.JOBS if isinstance(job.when, Daily)}
    assert {"fair_use", "euro_rates"} <= daily
    for name in daily:
        JobStatus.objects.create(name=name, started_at=began - timedelta(days=3))
    start_worker()
    schedule.run_job.delay("unfinished_jobs")
    done = JobStatus.objects.filter(name__in=daily, succeeded_at__gte=began)
    assert wait_until(lambda: done.count() == len(daily), seconds=60)
    assert schedule.resume_jobs(now=timezone.now()) == 0
