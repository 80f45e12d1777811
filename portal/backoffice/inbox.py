"""What lines were told. The words of a secret notice, such as a sign-in code, are never shown."""

from datetime import datetime

from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.notices.inbox import show
from accounts.notices.kinds import KINDS
from accounts.notices.models import Delivery, Notice, State
from accounts.subscribers.models import Line
from portal.backoffice.frame import (
    Badge,
    Column,
    Panel,
    Screen,
    Table,
    Tone,
    list_url,
    panel,
    screen,
)

LATEST = 5
_UNSENT = (State.EXPIRED, State.NO_GATEWAY, State.NO_ADDRESS)
_TONES: dict[str, Tone] = {State.DELIVERED: "good", State.SENT: "good", State.FAILED: "bad"}


def title_of(notice: Notice) -> str:
    return str(KINDS[notice.kind].title) if notice.kind in KINDS else notice.kind


def words_of(notice: Notice, *, whole: bool = False) -> str:
    if notice.secret:
        return str(_("The text is secret, and staff cannot see it."))
    return show(notice).body if whole else show(notice).text


def state_of(delivery: Delivery) -> Badge:
    return Badge(delivery.get_state_display(), _TONES.get(delivery.state, "plain"))


def _journeys(notice: Notice) -> list[Badge]:
    def briefly(delivery: Delivery) -> Badge:
        state = state_of(delivery)
        words = _("Not sent") if delivery.state in _UNSENT else state.text
        return Badge(f"{delivery.get_channel_display()} · {words}", state.tone)

    return [briefly(delivery) for delivery in notice.deliveries.all()]


WHEN = Column(_("When"), "caused_at")
WORDS = Column(_("Notice"), lambda notice: [title_of(notice), words_of(notice)])
JOURNEYS = Column(_("Sending"), _journeys)


@screen(Notice)
class Notices(Screen):
    name = "notice"
    title = _("Notices")
    icon = "notifications"
    order = 90
    line_field = "line"
    search_help_text = _("Number")
    list_select_related = ["line"]
    columns = [WHEN, Column(_("Line"), "line"), WORDS, JOURNEYS]
    facts = [
        Column(_("Line"), "line"),
        WHEN,
        Column(_("Worth sending until"), "expires_at"),
        Column(_("Read in the portal"), "read_at"),
    ]

    def heading(self, target: Notice) -> str:
        return title_of(target)

    def get_queryset(self, request: HttpRequest) -> QuerySet[Notice]:
        return super().get_queryset(request).prefetch_related("deliveries")


@panel(Notice, order=10)
def words(notice: Notice, now: datetime) -> Panel:
    return Panel(_("Notice"), text=words_of(notice, whole=True))


@panel(Line, order=70)
def latest_notices(line: Line, now: datetime) -> Panel:
    notices = line.notices.prefetch_related("deliveries").order_by("-caused_at", "-pk")[:LATEST]
    table = Table([WHEN, WORDS, JOURNEYS], notices)
    return Panel(_("Notices"), table=table, more=list_url(Notice, line=line.pk))
