"""Where the database and the broker are: embedded, unless a URL names an outside one."""

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

from portal.embedded.home import Home
from portal.settings import env
from portal.settings.core import GROSZ_HOME
from portal.settings.web import GROSZ_SERVING, GROSZ_WEB_THREADS

GROSZ_PREPARED_QUERIES = env.flag("GROSZ_PREPARED_QUERIES", True)

_POSTGRESQL = "django.db.backends.postgresql"


def _database(url: str) -> dj_database_url.DBConfig:
    expected = "DATABASE_URL must look like postgresql://user:password@host:5432/name."
    try:
        database = dj_database_url.parse(url, conn_health_checks=True)
    except ValueError:
        raise ImproperlyConfigured(expected) from None
    if database["ENGINE"] != _POSTGRESQL:
        raise ImproperlyConfigured(f"Grosz runs on PostgreSQL only. {expected}")
    options = database.setdefault("OPTIONS", {})
    options.setdefault("connect_timeout", 10)
    if GROSZ_SERVING:
        options["pool"] = {"min_size": 1, "max_size": GROSZ_WEB_THREADS, "timeout": 5}
        # The pool doubles its pauses until then, and would be late to see the database come back.
        options["pool"]["reconnect_timeout"] = 5
        # Not in workers: a bulk job would keep a plan that was made before it filled the table.
        options["prepare_threshold"] = 1 if GROSZ_PREPARED_QUERIES else None
    return database


GROSZ_EMBEDDED_DATABASE = not env.text("DATABASE_URL")
GROSZ_EMBEDDED_BROKER = not env.text("CELERY_BROKER_URL")

DATABASES = {"default": _database(env.text("DATABASE_URL", Home(GROSZ_HOME).database_url))}

GROSZ_WORKERS = env.number("GROSZ_WORKERS", 2, least=1)
GROSZ_LINES_PER_SHARE = env.number("GROSZ_LINES_PER_SHARE", 20_000, least=1)
GROSZ_IMPORT_WORKERS = env.number("GROSZ_IMPORT_WORKERS", GROSZ_WORKERS, least=1)

CELERY_BROKER_URL = env.text("CELERY_BROKER_URL", Home(GROSZ_HOME).broker_url)
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_DEFAULT_QUEUE = "default"
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_ACKS_LATE = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
