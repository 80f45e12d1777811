"""The queue of service requests."""

from datetime import datetime

from django.utils.translation import gettext_lazy as _

from accounts.services.models import Request
from accounts.subscribers.models import Line
from portal.backoffice.frame import (
    Badge,
    Column,
    Panel,
    Screen,
    Section,
    Table,
    Tile,
    Tone,
    by_choice,
    capped_count,
    front,
    list_url,
    panel,
    screen,
)
from portal.backoffice.services.settings import who
from portal.pages.services.forms import FORMS

State = Request.State
_TONES: dict[str, Tone] = {State.OPEN: "warn", State.DONE: "good"}
_SHOWN_ON_A_LINE = 5


def _state(request: Request) -> Badge:
    return Badge(request.get_state_display(), _TONES.get(request.state, "plain"))


@screen(Request)
class Requests(Screen):
    name = "service_request"
    title = _("Service requests")
    icon = "sim_card"
    section = Section.CUSTOMERS
    line_field = "line"
    list_select_related = ["line"]
    list_filter = [
        by_choice(_("State"), "state", State.choices),
        by_choice(_("Asked for"), "kind", Request.Kind.choices),
    ]
    columns = [
        Column(_("Service request"), "reference"),
        Column(_("Line"), "line"),
        Column(_("Asked for"), lambda request: request.get_kind_display()),
        Column(_("Asked on"), "asked_at"),
        Column(_("State"), _state),
        Column(_("Fee for the service"), "fee", numeric=True),
    ]
    facts = [
        *columns[1:],
        Column(_("Made by"), lambda request: who(request.asked_by)),
        Column(_("Decided on"), "closed_at"),
        Column(_("Decided by"), lambda request: who(request.closed_by)),
        Column(_("Note for the subscriber"), "reply"),
        Column(_("Ledger entry"), "entry"),
    ]


@panel(Request, order=10)
def answers(request: Request, now: datetime) -> Panel:
    return Panel(request.get_kind_display(), facts=FORMS[request.kind].facts(request.answers))


@panel(Line, order=46)
def service_requests(line: Line, now: datetime) -> Panel | None:
    if requests := list(line.service_requests.order_by("-pk")[:_SHOWN_ON_A_LINE]):
        table = Table(Requests.columns, requests)
        return Panel(Requests.title, table=table, more=list_url(Request, line=line.pk))
    return None


@front(order=46)
def waiting_requests(now: datetime) -> Tile:
    count = capped_count(Request.objects.filter(state=State.OPEN))
    url = list_url(Request, state=State.OPEN)
    return Tile.waiting(_("Service requests to do"), count, url=url)
