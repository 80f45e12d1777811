from collections.abc import Sequence
from datetime import datetime

from accounts.agenda.kinds import Due, handles
from accounts.complaints.closing import LAPSE, lapse_complaint
from accounts.complaints.models import OPEN, Complaint


@handles(LAPSE, rank=10)
def uphold_unanswered(events: Sequence[Due], /, *, now: datetime) -> None:
    moments = {int(event.ref): event.due_at for event in events}
    for complaint in Complaint.objects.filter(OPEN, pk__in=moments).select_related("line"):
        lapse_complaint(complaint, at=moments[complaint.pk], now=now)
