from datetime import UTC, datetime, time, timedelta

import pytest
from celery.schedules import crontab

from accounts.jobs.models import JobStatus
from accounts.jobs.running import overdue_jobs, record_run
from accounts.jobs.timetable import Daily, Every
from accounts.subscribers.models import Line
from portal.celery import app
from portal.tasks import schedule
from portal.tasks.jobs import LineJob, SystemJob, beat_entry
from tests.notices.samples import NOW

HOUR, DAY = timedelta(hours=1), timedelta(days=1)


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


def test_a_daily_job_keeps_polish_time_across_a_clock_change():
    moments = Daily(time(0, 5)).moments(utc("2024-03-29 23:05"), utc("2024-03-31 22:05"))
    assert moments == [utc("2024-03-30 23:05"), utc("2024-03-31 22:05")]


def test_a_daily_job_cannot_be_set_in_the_hour_that_clock_changes_skip():
    with pytest.raises(ValueError, match="Clock changes"):
        Daily(time(2, 30))


def test_a_frequent_job_is_simulated_each_midnight_and_at_its_latest_tick():
    assert Every(HOUR).moments(NOW, utc("2024-03-02 09:59")) == [
        utc("2024-03-01 23:00"),
        utc("2024-03-02 09:00"),
    ]
    assert Every(HOUR).moments(NOW, NOW + HOUR / 2) == []


def test_beat_gets_every_job_once_and_reads_times_as_polish():
    app.finalize()
    assert list(app.conf.beat_schedule) == [job.name for job in schedule.JOBS]
    assert str(app.timezone) == "Europe/Warsaw"
    assert beat_entry(SystemJob("x", None, Daily(time(3, 15))))["schedule"] == crontab(15, 3)


def test_a_run_is_recorded_and_a_failure_keeps_the_last_success(db):
    assert record_run(name="fees", work=lambda: 7, now=NOW) == 7
    assert JobStatus.objects.get().handled == 7
    with pytest.raises(ZeroDivisionError):
        record_run(name="fees", work=lambda: 1 // 0, now=NOW + DAY)
    status = JobStatus.objects.get()
    assert (status.started_at, status.succeeded_at) == (NOW + DAY, NOW)
    assert status.error.startswith("ZeroDivisionError: ")
    assert status.duration is not None


def test_jobs_that_are_late_or_never_ran_are_overdue(db):
    for name in ("daily", "hourly"):
        record_run(name=name, work=lambda: 0, now=NOW)
    periods = {"daily": DAY, "hourly": HOUR, "new": DAY}
    assert overdue_jobs(periods=periods, now=NOW + DAY) == ["hourly", "new"]


def test_a_simulation_runs_line_jobs_in_time_order_and_records_nothing(line, monkeypatch):
    runs = []

    def job(name, hour):
        def work(*, now, lines):
            runs.append((name, now.day, list(lines)))
            return 1

        return LineJob(name, work, Daily(time(hour)))

    monkeypatch.setattr(schedule, "JOBS", [job("late", 9), job("early", 4), *schedule.JOBS[:3]])
    assert schedule.simulate_jobs(after=NOW, until=NOW + 2 * DAY, lines=Line.objects.all()) == 4
    assert runs == [(name, day, [line]) for day in (2, 3) for name in ("early", "late")]
    assert not JobStatus.objects.exists()
    assert schedule.run_job("late") == JobStatus.objects.get(name="late").handled == 1
