import http.client
import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import closing

import psycopg
import pytest

from portal.embedded.errors import CannotStart
from portal.embedded.locks import is_held, wait_until
from portal.embedded.postgres import Postgres
from portal.embedded.valkey import Valkey
from portal.up.address import Address
from portal.up.children import end_leftovers, supervised
from portal.up.site import run_site
from tests.plugins.processes import GROSZ


@pytest.fixture
def port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@pytest.fixture
def up(own_env, port, tmp_path):
    sites = []

    def start(**env):
        log = tmp_path / f"up-{len(sites)}.log"
        with log.open("w") as output:
            site = subprocess.Popen(
                [*GROSZ, "up", f"--port={port}"],
                env=own_env | {"GROSZ_WEB_WORKERS": "1", "GROSZ_WORKERS": "1"} | env,
                cwd=tmp_path,
                stdout=output,
                stderr=output,
            )
        sites.append(site)
        ready = f"Grosz is ready at http://127.0.0.1:{port}/"
        wait_until(lambda: ready in log.read_text() or site.poll() is not None, seconds=180)
        assert ready in log.read_text()
        return site

    yield start
    for site in sites:
        site.terminate()
        site.wait()


def get(port, path):
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=30)) as connection:
        connection.request("GET", path, headers={"Accept-Encoding": "gzip"})
        return connection.getresponse()


def anything_runs(home):
    locks = (Postgres(home).alive, Valkey(home).alive, home.run_file("children.lock"))
    return any(map(is_held, locks))


def jobs_run(home):
    with psycopg.connect(home.database_url) as connection:
        return {name for (name,) in connection.execute("SELECT name FROM jobs_jobstatus")}


@pytest.mark.system
def test_a_command_gets_a_migrated_database_and_the_site_recovers_from_a_kill_and_stops(
    up, home, port, command, tmp_path
):
    imports = "from accounts.subscribers.models import Line; from django.conf import settings"
    script = f"{imports}; print(Line.objects.count(), settings.DEBUG, settings.SECRET_KEY)"
    first = command("shell", "--no-imports", "-c", script)
    key = (home.path / "secret_key").read_text()
    assert (first.returncode, first.stdout, first.stderr) == (0, f"0 False {key}\n", "")
    assert not anything_runs(home)

    killed = up()
    second = command("up", f"--port={port + 1}")
    assert second.returncode == 2
    assert f"already running from {home.path}, at http://127.0.0.1:{port}/" in second.stderr
    killed.kill()

    site = up(GROSZ_LOG_LEVEL="INFO")
    assert get(port, "/healthz").status == 200
    assert (home.path / "secret_key").read_text() == key

    paths = json.loads((home.path / "static" / "staticfiles.json").read_text())["paths"]
    script = get(port, "/static/" + next(path for path in paths.values() if path.endswith(".js")))
    assert script.getheader("Content-Encoding") == "gzip"
    assert "immutable" in script.getheader("Cache-Control")

    assert wait_until(lambda: jobs_run(home) >= {"urgent_notices", "notices"}, seconds=60)

    site.send_signal(signal.SIGINT)
    assert site.wait(timeout=60) == 0
    assert not anything_runs(home)

    said = (tmp_path / "up-1.log").read_text().splitlines()
    loggers = {json.loads(line)["logger"] for line in said if "Task " in line or "beat" in line}
    assert loggers >= {"celery.beat", "celery.app.trace"}


def test_children_end_when_their_parent_is_killed(home):
    script = """
import os, pathlib, sys
from portal.embedded.home import Home
from portal.up.children import supervised
with supervised(Home(pathlib.Path(sys.argv[1])), os.environ) as children:
    children.start("sleeper", ["sh", "-c", "echo started; exec sleep 60"])
    sys.stdin.read()
"""
    command = [sys.executable, "-c", script, home.path]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as parent:
        assert parent.stdout.readline() == b"started\n"
        parent.kill()
        assert parent.communicate(timeout=30)[0] == b""
    end_leftovers(home)
    assert not is_held(home.run_file("children.lock"))


def test_a_child_that_ends_is_started_again(home, tmp_path, monkeypatch):
    monkeypatch.setattr("portal.up.children.RESTART_SECONDS", 0)
    runs = tmp_path / "runs"
    with supervised(home, os.environ) as children:
        children.start("brief", ["sh", "-c", 'echo run >> "$0"', str(runs)])
        assert wait_until(lambda: bool(list(children.restart_ended())), seconds=30)
        assert wait_until(lambda: runs.read_text() == "run\nrun\n", seconds=30)


def test_a_busy_port_is_refused_before_anything_starts(command, home):
    with socket.create_server(("127.0.0.1", 0), reuse_port=True) as other:
        port = other.getsockname()[1]
        result = command("up", f"--port={port}")
    assert result.returncode == 2
    assert f"Port {port} is in use" in result.stderr
    assert not (home.path / "postgres").exists()


def test_a_mistake_in_a_tariff_stops_the_start(command, port, tmp_path):
    (tmp_path / "tariffs").mkdir()
    (tmp_path / "tariffs" / "mine.yaml").write_text("id: [")
    result = command("up", f"--port={port}", GROSZ_TARIFFS="tariffs")
    assert result.returncode == 2
    assert "mine.yaml" in result.stderr


def test_the_demo_refuses_to_listen_beyond_loopback(port):
    with pytest.raises(CannotStart, match="loopback only"):
        run_site(address=Address.parse("0.0.0.0", port), demo=True, say=print)


@pytest.mark.parametrize(
    ("host", "port", "message"),
    [("127.0.0.1", 70000, "between 1 and 65535"), ("my laptop", 8000, "must be an IP address")],
)
def test_a_bad_address_is_named(host, port, message):
    with pytest.raises(CannotStart, match=message):
        Address.parse(host, port)
