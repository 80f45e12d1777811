from datetime import timedelta
from uuid import uuid4

import pytest
from prometheus_client.parser import text_string_to_metric_families

from accounts.jobs.models import JobStatus
from accounts.notices.notices import SignInCode
from accounts.notices.raising import raise_notice
from portal.intake.models import IncomingFile, Stage
from portal.tasks.schedule import JOBS
from tests.complaints.helpers import complain
from tests.factories import NOW, charge, make_line

pytestmark = pytest.mark.django_db

TOKEN = "a-token-for-the-metrics"
DAY = timedelta(days=1)


@pytest.fixture
def scrape(client, settings, time_machine):
    settings.GROSZ_METRICS_TOKEN = TOKEN

    def scrape(now):
        time_machine.move_to(now, tick=False)
        text = client.get("/metrics", headers={"Authorization": f"Bearer {TOKEN}"}).text
        return {
            " ".join([sample.name.removeprefix("grosz_"), *sample.labels.values()]): sample.value
            for family in text_string_to_metric_families(text)
            for sample in family.samples
        }

    return scrape


def test_metrics_need_the_token_and_are_off_without_one(client, settings):
    assert client.get("/metrics", headers={"Authorization": "Bearer "}).status_code == 404
    settings.GROSZ_METRICS_TOKEN = TOKEN
    for given in ("", "Bearer ", "Bearer żółw", f"Bearer {TOKEN}x", f"Basic {TOKEN}"):
        assert client.get("/metrics", headers={"Authorization": given}).status_code == 401


def test_a_new_site_reports_zeros_and_every_job(scrape):
    figures = scrape(NOW)
    assert set(figures.values()) == {0}
    assert {f"job_overdue {job.name}" for job in JOBS} <= figures.keys()
    assert "import_lag_seconds" not in figures


def test_import_lag_is_the_age_of_the_newest_usage_and_of_waiting_files(scrape):
    line = make_line(balance=20)
    charge(line)
    charge(line, started_at=NOW - DAY)
    for stage, age in [(Stage.IMPORTING, DAY), (Stage.DONE, 2 * DAY), (Stage.CHECKED, 2 * DAY)]:
        IncomingFile.objects.create(token=uuid4(), size=1, stage=stage, arrived_at=NOW - age)
    figures = scrape(NOW + timedelta(seconds=90))
    assert figures["import_lag_seconds"] == 90
    assert (figures["import_files_waiting"], figures["import_wait_seconds"]) == (1, 86_490)


def test_the_notice_backlog_is_split_by_channel_and_urgency(scrape):
    line = make_line()
    for seconds in (0, 20):
        now = NOW + timedelta(seconds=seconds)
        code = SignInCode("481516", 5)
        raise_notice(line=line, message=code, key=str(seconds), now=now, expires_at=now + DAY)
    figures = scrape(NOW + timedelta(seconds=30))
    assert (figures["notice_backlog sms true"], figures["notice_wait_seconds sms true"]) == (2, 30)
    assert figures["notice_backlog email true"] == 0


def test_a_complaint_is_overdue_from_the_day_after_its_last(scrape):
    last_day = NOW + complain().days_left(NOW.date()) * DAY
    assert [scrape(now)["complaints_overdue"] for now in (last_day, last_day + DAY)] == [0, 1]


def test_a_job_shows_its_last_run_and_its_last_success(scrape):
    JobStatus.objects.create(
        name="agenda", started_at=NOW, duration=DAY / 24, error="Fault", succeeded_at=NOW - DAY
    )
    figures = {name: value for name, value in scrape(NOW).items() if name.endswith(" agenda")}
    assert figures == {
        "job_last_run_timestamp_seconds agenda": NOW.timestamp(),
        "job_last_success_timestamp_seconds agenda": (NOW - DAY).timestamp(),
        "job_last_duration_seconds agenda": 3600,
        "job_failed agenda": 1,
        "job_overdue agenda": 1,
    }
