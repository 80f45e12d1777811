"""The web server, the workers and the scheduler: their command lines, and what they need."""

import os
import sys
from importlib.resources import files

from django.conf import settings

from accounts.subscribers.tariffs import catalogue
from portal.embedded.errors import CannotStart
from portal.embedded.home import Home
from portal.up.address import Address
from rating.catalogue import TariffError

_PYTHON = [sys.executable, "-P", "-W", "ignore:You're running the worker with superuser", "-m"]
_CELERY = [*_PYTHON, "celery", "--app=portal.celery", "--quiet"]


def programs(home: Home, address: Address) -> dict[str, list[str]]:
    return {
        "web server": _web_server(address),
        "urgent worker": _worker("urgent", pool="threads", concurrency=4),
        "default worker": _worker("default", pool="prefork", concurrency=settings.GROSZ_WORKERS),
        "scheduler": [*_CELERY, "beat", f"--schedule={home.run_file('schedule')}"],
    }


def environment(address: Address) -> dict[str, str]:
    hosts = " ".join([*settings.ALLOWED_HOSTS, address.host])
    return {**os.environ, "CELERY_SKIP_CHECKS": "1", "GROSZ_ALLOWED_HOSTS": hosts}


def require_sound_tariffs() -> None:
    try:
        catalogue()
    except TariffError as error:
        raise CannotStart(f"The tariffs have mistakes:\n{error}") from error


def _web_server(address: Address) -> list[str]:
    return [
        *_PYTHON,
        "granian",
        "--interface=wsgi",
        f"--host={address.ip}",
        f"--port={address.port}",
        f"--workers={settings.GROSZ_WEB_WORKERS}",
        f"--blocking-threads={settings.GROSZ_WEB_THREADS}",
        "--workers-kill-timeout=5",
        "--no-ws",
        "--log-level=error",
        f"--log-config={files('portal.logs') / 'granian.json'}",
        "portal.wsgi:application",
    ]


def _worker(queue: str, *, pool: str, concurrency: int) -> list[str]:
    return [
        *_CELERY,
        "worker",
        f"--queues={queue}",
        f"--hostname={queue}@%h",
        f"--pool={pool}",
        f"--concurrency={concurrency}",
        "--without-gossip",
        "--without-heartbeat",
        "--without-mingle",
    ]
