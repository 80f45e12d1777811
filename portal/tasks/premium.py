from datetime import datetime, time

from accounts.jobs.timetable import Daily
from accounts.premium.nbp import fetch_missing_rates
from portal.settings import env
from portal.tasks.jobs import SystemJob


def fetch_euro_rates(*, now: datetime) -> int:
    """Nothing is fetched unless the operator has said from where."""
    base_url = env.text("GROSZ_NBP_URL")
    return fetch_missing_rates(base_url=base_url, now=now) if base_url else 0


JOBS = [SystemJob("euro_rates", fetch_euro_rates, Daily(time(5, 20)))]
