from datetime import timedelta

from accounts.jobs.timetable import Every
from accounts.live.reconciling import forget_reservations
from portal.api.idempotency import forget_replies
from portal.tasks.jobs import SystemJob

JOBS = [
    SystemJob("forget_api_replies", forget_replies, Every(timedelta(hours=1))),
    SystemJob("forget_reservations", forget_reservations, Every(timedelta(hours=1))),
]
