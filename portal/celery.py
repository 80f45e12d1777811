"""The Celery application.

There are two queues. `urgent` is for what a person is waiting for, such as a sign-in code, and has
a worker of its own; `default` is for everything else.
"""

import logging
import os
import pkgutil
from pathlib import Path
from typing import Any

from celery import Celery, Task, signals
from kombu.exceptions import OperationalError

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings")

logger = logging.getLogger(__name__)

QUEUES = ("urgent", "default")

_FAIL_FAST = {"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 2}


class WakeUp(Task):  # type: ignore[type-arg]
    """A task whose message may be lost: its work is a row, which the next scheduled run finds."""

    def apply_async(self, *args: Any, **options: Any) -> Any:
        try:
            with app.connection_for_write(transport_options=_FAIL_FAST) as connection:
                options = {"connection": connection, "retry": False, **options}
                return super().apply_async(*args, **options)
        except OperationalError as error:
            logger.info("%s waits for its next scheduled run: %s", self.name, error)
            return None


def _task_modules() -> list[str]:
    folder = Path(__file__).with_name("tasks")
    return [module.name for module in pkgutil.iter_modules([str(folder)], "portal.tasks.")]


app = Celery("grosz", task_cls=WakeUp, include=_task_modules())
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()


@signals.setup_logging.connect
def _keep_djangos_logging(**_: object) -> None:
    """With anybody listening for this, Celery adds no handlers and formats of its own."""


@app.on_after_finalize.connect
def _load_schedule(**_: object) -> None:
    from portal.tasks.schedule import BEAT_SCHEDULE

    app.conf.beat_schedule = BEAT_SCHEDULE
