from datetime import datetime, timedelta
from time import monotonic

from accounts.jobs.timetable import Every
from accounts.retention.dropping import sweep
from portal.tasks.jobs import SystemJob

TURN_SECONDS = 30.0


def drop_old_usage(*, now: datetime) -> int:
    """A month's sweep is spread over many runs, so that it takes at most half of one worker."""
    dropped, turn_ends = 0, monotonic() + TURN_SECONDS
    for count in sweep(now=now):
        dropped += count
        if monotonic() > turn_ends:
            break
    return dropped


JOBS = [SystemJob("retention", drop_old_usage, Every(timedelta(minutes=1)))]
