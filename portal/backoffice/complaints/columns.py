"""How a complaint appears in tables."""

from django.contrib.auth.models import User
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from accounts.complaints.deadlines import last_working_day, reminder_date
from accounts.complaints.models import Complaint, Outcome
from portal.backoffice.frame import Badge, Column, Tone
from portal.pages import formats
from rating.home import day_of

_OUTCOME_TONES: dict[str, Tone] = {Outcome.REJECTED: "plain", Outcome.LAPSED: "bad"}


def name_of(user: User | None) -> str:
    return (user.get_full_name() or user.username) if user else ""


def time_left(complaint: Complaint) -> Badge:
    if not complaint.is_open:
        return Badge(complaint.get_outcome_display(), _OUTCOME_TONES.get(complaint.outcome, "good"))
    today = day_of(timezone.now())
    days = complaint.days_left(today)
    if days < 0:
        words = ngettext("%(count)d day overdue", "%(count)d days overdue", -days)
        return Badge(words % {"count": -days}, "bad")
    words = ngettext("%(count)d day to go", "%(count)d days to go", days) % {"count": days}
    tone: Tone = "warn" if today >= reminder_date(complaint.due_date) else "plain"
    return Badge({0: _("Due today"), 1: _("Due tomorrow")}.get(days, words), tone)


def working_day(complaint: Complaint) -> str:
    return formats.dated(last_working_day(complaint.due_date), "EEE, d MMM")


def marks(complaint: Complaint) -> list[Badge]:
    is_open = complaint.is_open
    candidates = [
        (complaint.has_new_message, Badge(_("New message"), "info")),
        (is_open and complaint.escalated_at, Badge(_("Escalated"), "bad")),
        (complaint.is_extended, Badge(_("Extended"))),
        (is_open and complaint.holds_case, Badge(_("Holds the case"))),
        (complaint.awaits_posting, Badge(_("Letter to send"), "warn")),
    ]
    return [badge for applies, badge in candidates if applies]


REFERENCE = Column(_("Complaint"), "reference")
LINE = Column(_("Line"), lambda complaint: [complaint.line, complaint.line.subscriber.name])
KIND = Column(_("Kind"), lambda each: [each.get_kind_display(), each.get_channel_display()])
DEADLINE = Column(_("Deadline"), "due_date")
STATE = Column(_("State"), time_left)
WORKING_DAY = Column(_("Last working day"), lambda each: working_day(each) if each.is_open else "")
OWNER = Column(_("Owner"), lambda complaint: name_of(complaint.owner))
MARKS = Column(_("Remarks"), marks)
