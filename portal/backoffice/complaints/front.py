"""Complaints on the front page."""

from datetime import datetime

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from accounts.complaints.models import OPEN, TO_POST, Complaint
from accounts.complaints.queries import PUNCTUALITY_DAYS, measure_punctuality
from portal.backoffice.complaints import columns
from portal.backoffice.complaints.queue import due_soon, overdue
from portal.backoffice.frame import Panel, Table, Text, Tile, Tone, capped_count, front, list_url
from rating.home import day_of

NEXT = 5


@front(order=10)
def complaints(now: datetime) -> list[Tile | Panel]:
    today = day_of(now)
    letters = _count(_("Letters to send"), TO_POST, "post", "warn")
    within = _("Within two working days")
    nearest = Complaint.objects.filter(OPEN).select_related("line__subscriber", "owner")
    table = Table(
        [columns.REFERENCE, columns.LINE, columns.STATE, columns.WORKING_DAY, columns.OWNER],
        nearest.order_by("due_date", "pk")[:NEXT],
    )
    return [
        _count(_("Complaints overdue"), overdue(today), "overdue", "bad"),
        _count(_("Complaints due soon"), due_soon(today), "soon", "warn", within),
        *([letters] if letters.value else []),
        _punctuality(now),
        Panel(
            _("Complaints to answer next"),
            table=table,
            empty=_("Every complaint has been answered."),
            more=list_url(Complaint),
        ),
    ]


def _count(title: Text, condition: Q, state: str, tone: Tone, text: Text = "") -> Tile:
    count, url = capped_count(Complaint.objects.filter(condition)), list_url(Complaint, state=state)
    return Tile.waiting(title, count, text=text, url=url, tone=tone)


def _punctuality(now: datetime) -> Tile:
    on_time, total = measure_punctuality(now=now)
    text = _("%(on_time)s of %(total)s in the last %(days)s days")
    return Tile(
        _("Answered on time"),
        f"{100 * on_time // total}%" if total else None,
        text=text % {"on_time": on_time, "total": total, "days": PUNCTUALITY_DAYS},
        url=list_url(Complaint, state="answered"),
    )
