import pytest

from accounts.jobs.models import JobStatus
from portal.embedded.locks import wait_until
from portal.tasks.schedule import run_job


@pytest.mark.parametrize(
    "arguments", [["help"], ["check"], ["check_tariffs"], ["migrate", "--help"]], ids=" ".join
)
def test_a_command_that_needs_no_database_writes_nothing(command, home, arguments):
    assert command(*arguments).returncode == 0
    assert not home.path.exists()


def test_rate_needs_no_database_and_reads_a_relative_path(command, home, tmp_path):
    (tmp_path / "calls.csv").write_text(
        "id,started_at,service,number,seconds\n1,2024-03-01T10:00,voice,601234567,60\n"
    )
    result = command("rate", "calls.csv", "--tariff=go")
    assert result.stdout.splitlines()[1].startswith("1,rated,0.59,")
    assert not home.path.exists()


def test_an_outside_database_is_not_migrated_unasked(command, process_env, home):
    outside = process_env["DATABASE_URL"].rpartition("/")[0] + "/template1"
    result = command("clearsessions", DATABASE_URL=outside)
    assert result.returncode == 2
    assert "Run `grosz migrate` first" in result.stderr
    assert not (home.path / "postgres").exists()


@pytest.mark.parametrize(
    ("env", "message"),
    [
        ({"DATABASE_URL": "sqlite:///grosz.db"}, "PostgreSQL only"),
        ({"DATABASE_URL": "nonsense"}, "DATABASE_URL must look like"),
        ({"GROSZ_DEBUG": "maybe"}, "GROSZ_DEBUG must be 1 or 0, not 'maybe'"),
        ({"GROSZ_WORKERS": "0"}, "GROSZ_WORKERS must be at least 1"),
    ],
)
def test_a_bad_setting_is_named_without_a_traceback(command, env, message):
    result = command("check", **env)
    assert result.returncode == 2
    assert message in result.stderr
    assert "Traceback" not in result.stderr


def test_a_task_sent_with_no_broker_is_dropped_at_once():
    assert run_job.delay("notices") is None


def test_a_real_worker_runs_a_task_on_the_tests_database(worker):
    run_job.delay("notices")
    assert wait_until(JobStatus.objects.exists, seconds=30)
