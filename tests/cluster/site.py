"""Two web nodes, two workers and a scheduler, each as if on a machine of its own."""

import os
import secrets
import sys
from contextlib import ExitStack, closing
from itertools import count
from pathlib import Path

import psycopg
import redis
import requests

from portal.celery import QUEUES
from tests.cluster.processes import Port, Process, wait_for
from tests.cluster.servers import running_postgres, running_redis
from tests.plugins.processes import GROSZ
from tests.plugins.smsc import Smsc

_ROOT = Path(__file__).parents[2]
_CELERY = [sys.executable, "-m", "celery"]
_NOT_INHERITED = ("GROSZ_", "CELERY_", "DJANGO_", "DATABASE_URL", "PG")


class Site(ExitStack):
    """Its parts share the database, the broker, one folder of files and the same settings."""

    def __init__(self, folder):
        super().__init__()
        self.folder, self.logs = folder, folder / "logs"
        self.logs.mkdir()
        self._commands, self._serial = [], count(1)

    def open(self):
        self.postgres, self.database_url = self.enter_context(running_postgres(self.logs))
        self.broker, self._broker_url = self.enter_context(running_redis(self.logs))
        self.smsc = Smsc()
        self.smsc.start()
        self.callback(self.smsc.stop)
        ports = [self.enter_context(closing(Port())).number for _ in "ab"]
        self.urls = [f"http://127.0.0.1:{port}" for port in ports]
        self._env = {
            **{k: v for k, v in os.environ.items() if not k.startswith(_NOT_INHERITED)},
            "PYTHONPATH": str(_ROOT),
            "DATABASE_URL": self.database_url,
            "CELERY_BROKER_URL": self._broker_url,
            "GROSZ_FILES": str(self.folder / "files"),
            "GROSZ_LINES_PER_SHARE": "200",
            "GROSZ_LOG_FORMAT": "text",
            "GROSZ_SECRET_KEY": secrets.token_urlsafe(50),
            "GROSZ_SMPP_URL": self.smsc.url,
        }
        self.webs = [self._web(f"web-{n}", ports[n], self.urls[n]) for n in range(2)]
        self.workers = [self._worker(f"worker-{n}") for n in range(2)]
        beat = [*_CELERY, "--app=tests.cluster.hurried_beat", "beat"]
        self.beat = self._process("beat", beat, CELERY_SKIP_CHECKS="1")
        self.grosz("migrate")
        self.revive()
        return self

    def revive(self):
        """Start whatever is dead, and leave the rest alone. Only a test starts beat."""
        for parts in ([self.postgres, self.broker], [*self.webs, *self.workers]):
            for part in [each.start() for each in parts]:
                part.wait_until_ready()

    def calm_down(self):
        """Stop what a test left running, so that no job of its own runs in the next one."""
        self.beat.pause()
        for command in self._commands:
            command.stop()
        has_lost_a_worker = not all(worker.is_running for worker in self.workers)
        self.broker.start().wait_until_ready()
        with redis.from_url(self._broker_url) as broker:
            broker.delete(*QUEUES)
            if has_lost_a_worker:
                broker.delete("unacked", "unacked_index")  # Or its task would stay for an hour.
            self.revive()
            wait_for(lambda: not broker.exists(*QUEUES, "unacked"), "the workers to fall idle")

    def start_grosz(self, *arguments):
        command = self._process(f"{arguments[0]}-{next(self._serial)}", [*GROSZ, *arguments])
        self._commands.append(command)
        return command.start()

    def grosz(self, *arguments, status=0):
        """Run a command to its end, and give its output."""
        command = self.start_grosz(*arguments)
        assert command.wait() == status, command.output
        return command.output

    def select(self, query, *values):
        with psycopg.connect(self.database_url) as connection:
            return connection.execute(query, values).fetchall()

    def texts_to(self, number):
        return [text for to, text in self.smsc.messages() if to == f"48{number}"]

    def _web(self, name, port, url):
        options = ["--interface=wsgi", "--host=127.0.0.1", f"--port={port}", "--blocking-threads=4"]
        command = [sys.executable, "-m", "granian", *options, "portal.wsgi:application"]
        return self._process(name, command, is_ready=lambda process: health_of(url) == 200)

    def _worker(self, name):
        options = ["--queues=urgent,default", "--concurrency=1", f"--hostname={name}"]
        quiet = ["--without-gossip", "--without-heartbeat", "--without-mingle"]
        command = [*_CELERY, "--app=portal.celery", "worker", *options, *quiet]
        return self._process(
            name,
            command,
            is_ready=lambda process: f"{name} ready." in process.output,
            GROSZ_LOG_LEVEL="INFO",
            CELERY_SKIP_CHECKS="1",
        )

    def _process(self, name, command, is_ready=None, **env):
        own = self.folder / name
        own.mkdir()
        env = self._env | {"GROSZ_HOME": str(own / "home"), "TMPDIR": str(own)} | env
        log = self.logs / f"{name}.log"
        process = Process(command, log=log, is_ready=is_ready, env=env, cwd=own)
        self.callback(process.stop)
        return process


def health_of(url):
    with requests.Session() as session:
        session.trust_env = False
        try:
            return session.get(f"{url}/healthz", timeout=30).status_code
        except requests.RequestException:
            return None
