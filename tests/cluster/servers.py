"""The system's own PostgreSQL and Redis, on loopback and behind passwords."""

import os
import pwd
import secrets
import shutil
import signal
import subprocess
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path

import psycopg
import redis

from portal.embedded.builds import postgres_builds
from tests.cluster.processes import Port, Process


def find_postgres():
    """The folder of its programs."""
    builds = postgres_builds("postgres", "initdb")
    return next((build.folder for build in builds if not build.in_wheel), None)


def find_redis():
    return shutil.which("redis-server") or shutil.which("valkey-server")


@contextmanager
def running_postgres(logs):
    """Gives the process and its URL. It keeps PostgreSQL's defaults, so fsync is on."""
    programs, password, owner = find_postgres(), secrets.token_hex(), _owner()
    with tempfile.TemporaryDirectory(prefix="grosz-cluster-") as name, closing(Port()) as port:
        folder = Path(name)
        (folder / "password").write_text(password)
        if owner:
            for path in (folder, folder / "password"):
                os.chown(path, owner["user"], owner["group"])
        initdb = [programs / "initdb", "--pgdata=data", "--username=grosz", "--pwfile=password"]
        options = ["--auth=scram-sha-256", "--encoding=UTF8", "--no-locale", "--no-sync"]
        made = subprocess.run(
            [*initdb, *options], cwd=folder, capture_output=True, text=True, **owner
        )
        assert made.returncode == 0, made.stderr
        url = f"postgresql://grosz:{password}@127.0.0.1:{port.number}/postgres"
        server = Process(
            [programs / "postgres", "-D", "data", "-h", "127.0.0.1", "-p", port.number, "-k", ""],
            log=logs / "postgres.log",
            is_ready=lambda process: _postgres_answers(url),
            cwd=folder,
            **owner,
        )
        try:
            yield server.start().wait_until_ready(), url
        finally:
            server.stop(signal.SIGQUIT)


@contextmanager
def running_redis(logs):
    """Gives the process and its URL. It saves nothing, so a kill loses every message."""
    password = secrets.token_hex()
    with closing(Port()) as port:
        url = f"redis://:{password}@127.0.0.1:{port.number}/0"
        address = ["--bind", "127.0.0.1", "--port", port.number]
        server = Process(
            [find_redis(), *address, "--requirepass", password, "--save", ""],
            log=logs / "redis.log",
            is_ready=lambda process: _redis_answers(url),
            cwd=logs,
        )
        try:
            yield server.start().wait_until_ready(), url
        finally:
            server.stop()


def _owner():
    """PostgreSQL refuses to run as root."""
    if os.geteuid():
        return {}
    nobody = pwd.getpwnam("nobody")
    return {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}


def _postgres_answers(url):
    try:
        psycopg.connect(url, connect_timeout=5).close()
    except psycopg.OperationalError:
        return False
    return True


def _redis_answers(url):
    try:
        with redis.from_url(url) as client:
            return client.ping()
    except redis.ConnectionError:
        return False
