from collections.abc import Callable, Iterable, Mapping
from datetime import datetime, timedelta
from time import perf_counter

from django.db.models import F

from accounts.jobs.models import JobStatus
from accounts.jobs.timetable import Daily

GRACE = timedelta(hours=1)
TIME_TO_START = timedelta(minutes=5)
RETRY_AFTER = timedelta(hours=1)


def record_run(*, name: str, work: Callable[[], int], now: datetime) -> int:
    """Do a job's work and note how it went. A failure is noted and raised again."""
    JobStatus.objects.update_or_create(
        name=name, defaults={"started_at": now, "duration": None, "handled": None}
    )
    status, began = JobStatus.objects.filter(name=name, started_at=now), perf_counter()
    try:
        handled = work()
    except Exception as fault:
        status.update(duration=_since(began), error=describe_fault(fault))
        raise
    status.update(duration=_since(began), handled=handled, error="", succeeded_at=now)
    return handled


def overdue_jobs(*, periods: Mapping[str, timedelta], now: datetime) -> list[str]:
    """The jobs that have not ended well within their period and some grace, or ever."""
    succeeded = dict(JobStatus.objects.values_list("name", "succeeded_at"))
    return [
        name
        for name, period in periods.items()
        if (succeeded_at := succeeded.get(name)) is None or now - succeeded_at > period + GRACE
    ]


def missed_jobs(*, timetable: Mapping[str, Daily], now: datetime) -> list[str]:
    """The jobs that have not begun since they last fell due, though they have had time to."""
    started = dict(JobStatus.objects.values_list("name", "started_at"))
    return [
        name
        for name, when in timetable.items()
        if name not in started or when.moments(started[name], now - TIME_TO_START)
    ]


def jobs_to_retry(*, names: Iterable[str], now: datetime) -> list[str]:
    """Those whose latest run began a while ago and has not ended well: it failed, or was killed."""
    old = JobStatus.objects.filter(name__in=names, started_at__lte=now - RETRY_AFTER)
    return list(old.exclude(succeeded_at__gte=F("started_at")).values_list("name", flat=True))


def describe_fault(fault: Exception) -> str:
    return f"{type(fault).__name__}: {fault}"


def _since(began: float) -> timedelta:
    return timedelta(seconds=perf_counter() - began)
