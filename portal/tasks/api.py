from datetime import datetime, timedelta

from accounts.jobs.timetable import Every
from accounts.live.reconciling import forget_reservations
from portal.api.limits import REPLIES_KEPT
from portal.api.models import Reply
from portal.tasks.jobs import SystemJob


def forget_replies(*, now: datetime) -> int:
    return Reply.objects.filter(sent_at__lte=now - REPLIES_KEPT).delete()[0]


JOBS = [
    SystemJob("forget_api_replies", forget_replies, Every(timedelta(hours=1))),
    SystemJob("forget_reservations", forget_reservations, Every(timedelta(hours=1))),
]
