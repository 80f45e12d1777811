"""Wakes a worker when notices have been committed.

The broker is called from another thread, so that a slow or absent one delays nobody.
"""

import threading
from collections.abc import Callable

_calling = threading.Lock()
_queued: set[bool] = set()


def wake_worker(*, urgent: bool, **_: object) -> None:
    from portal.tasks.notices import queue_delivery  # Celery is slow to import.

    if urgent not in _queued:
        _queued.add(urgent)
        threading.Thread(target=_call, args=(queue_delivery, urgent), name="waking").start()


def _call(queue_delivery: Callable[[bool], None], urgent: bool) -> None:
    """One call at a time, which stands for all that came while it waited."""
    with _calling:
        _queued.discard(urgent)
        queue_delivery(urgent)
