"""Real processes beside a test: the broker, a Celery worker and the `grosz` command."""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from urllib.parse import quote

import pytest
from django.conf import settings
from django.db import connection

from portal.embedded.home import Home
from portal.embedded.locks import wait_until
from portal.embedded.valkey import Valkey

GROSZ = [sys.executable, "-c", "from portal.cli import main; main()"]


@pytest.fixture
def broker():
    """An empty broker, which `task.delay()` reaches. Without it, messages are dropped."""
    with Valkey(Home(settings.GROSZ_HOME)).running():
        yield settings.CELERY_BROKER_URL


@pytest.fixture
def process_env(transactional_db):
    """The environment in which another process sees this test's database and broker."""
    user, password, host, port, name = (
        quote(str(connection.settings_dict[key]), safe="")
        for key in ("USER", "PASSWORD", "HOST", "PORT", "NAME")
    )
    return os.environ | {
        "DJANGO_SETTINGS_MODULE": "portal.settings",
        "DATABASE_URL": f"postgresql://{user}:{password}@{host}:{port}/{name}",
    }


@pytest.fixture
def grosz(process_env):
    """Runs `grosz ARGUMENT…` on this test's database. Keywords are environment variables."""

    def run(*arguments, **env):
        command = [*GROSZ, *map(str, arguments)]
        return subprocess.run(
            command, env=process_env | env, capture_output=True, text=True, timeout=120
        )

    return run


@pytest.fixture
def start_worker(broker, process_env, tmp_path):
    """Starts a worker and returns its Popen when ready. Keywords are environment variables."""
    workers = []

    def start(queues="urgent,default", **env):
        log = tmp_path / f"worker-{len(workers)}.log"
        command = [sys.executable, "-m", "celery", "--app=portal.celery", "worker", "--pool=solo"]
        options = [f"--queues={queues}", "--without-mingle", "--without-gossip", "--loglevel=INFO"]
        with log.open("w") as output:
            worker = subprocess.Popen(
                [*command, *options],
                env=process_env | {"GROSZ_LOG_LEVEL": "INFO", "CELERY_SKIP_CHECKS": "1"} | env,
                stdout=output,
                stderr=output,
                start_new_session=True,
            )
        workers.append((worker, log))
        wait_until(lambda: " ready." in log.read_text() or worker.poll() is not None, seconds=60)
        assert " ready." in log.read_text(), log.read_text()
        return worker

    yield start
    for worker, log in workers:
        if worker.poll() is None:
            with suppress(ProcessLookupError):
                os.killpg(worker.pid, signal.SIGKILL)
        worker.wait()
        print(log.read_text())


@pytest.fixture
def worker(start_worker):
    """A worker on both queues."""
    return start_worker()
