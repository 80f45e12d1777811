"""The queue, with the nearest deadline first."""

from contextlib import suppress
from datetime import date, datetime

from django.db.models import F, Q, QuerySet
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.agenda.catching_up import settle
from accounts.complaints.deadlines import DAY, reminder_date
from accounts.complaints.models import OPEN, TO_POST, Channel, Complaint, Kind
from accounts.complaints.queries import id_in
from accounts.subscribers.locks import LineBusy
from portal.backoffice.complaints import columns as shown
from portal.backoffice.frame import Column, Option, Screen, by_choice, by_option, screen, staff_of
from rating.home import day_of


def overdue(today: date) -> Q:
    return OPEN & Q(due_date__lt=today)


def due_soon(today: date) -> Q:
    """Those with at most two working days left."""
    last_date = today
    while reminder_date(last_date + DAY) <= today:
        last_date += DAY
    return OPEN & Q(due_date__range=(today, last_date))


def _today() -> date:
    return day_of(timezone.now())


_VIEWS = {
    "open": Option(_("Unanswered"), OPEN),
    "soon": Option(_("Due soon"), lambda request: due_soon(_today())),
    "overdue": Option(_("Past the deadline"), lambda request: overdue(_today())),
    "message": Option(_("New message"), Q(has_new_message=True)),
    "extended": Option(_("Extended"), OPEN & Q(due_date__gt=F("first_due_date"))),
    "post": Option(_("Letter to send"), TO_POST),
    "answered": Option(_("Answered"), ~OPEN),
    "all": Option(_("All"), Q()),
}
_OWNERS = {
    "me": Option(_("Me"), lambda request: Q(owner=staff_of(request).user)),
    "nobody": Option(_("Nobody"), Q(owner=None)),
}


@screen(Complaint)
class Queue(Screen):
    name = "complaint"
    title = _("Complaints")
    icon = "gavel"
    order = 20
    line_field = "line"
    search_help_text = _("Reference or number")
    list_select_related = ["line__subscriber", "owner"]
    list_filter = [
        by_option(_("State"), "state", _VIEWS, default="open"),
        by_option(_("Owner"), "owner", _OWNERS),
        by_choice(_("Kind"), "kind", Kind.choices),
        by_choice(_("How it was made"), "channel", Channel.choices),
    ]
    columns = [
        *(shown.REFERENCE, shown.LINE, shown.KIND, shown.DEADLINE),
        *(shown.STATE, shown.WORKING_DAY, shown.OWNER, shown.MARKS),
    ]
    facts = [
        shown.LINE,
        Column(_("Day of receipt"), "received_date"),
        Column(_("How it was made"), "get_channel_display"),
        Column(_("Logged"), "logged_at"),
        Column(_("The answer goes"), lambda each: each.email or each.postal_address),
        Column(_("Language"), "get_language_display"),
        shown.OWNER,
        shown.MARKS,
    ]

    def heading(self, target: Complaint) -> str:
        return f"{target.get_kind_display()} {target.reference}"

    def prepare(self, target: Complaint, now: datetime) -> None:
        with suppress(LineBusy):
            settle(target.line, now=now)
        target.refresh_from_db()

    def get_ordering(self, request: HttpRequest) -> tuple[str, ...]:
        is_archive = request.GET.get("state") in ("answered", "all")
        return ("-pk",) if is_archive else ("due_date", "pk")

    def search(self, rows: QuerySet[Complaint], term: str) -> QuerySet[Complaint] | None:
        """A reference finds its complaint whatever the filters say."""
        if pk := id_in(term):
            return Complaint.objects.filter(pk=pk).order_by("pk")
        return super().search(rows, term)
