"""The staff log, for auditors and supervisors."""

from datetime import date, datetime, timedelta

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from accounts.subscribers.models import Line
from portal.backoffice.frame import (
    OVERSEERS,
    Badge,
    Column,
    Option,
    Panel,
    Screen,
    Section,
    Table,
    Tone,
    by_option,
    list_url,
    panel,
    screen,
)
from portal.backoffice.models import Staff, Trace
from rating.home import start_of
from rating.numbers import line_number

LATEST = 5
ALARMS = ("access.denied", "session.wrong_password", "session.wrong_code", "session.locked")
_KINDS = {
    "changes": Option(_("Changes"), Q(is_change=True)),
    "alarms": Option(_("Denied access and failed sign-ins"), Q(action__in=ALARMS)),
}


def _action(trace: Trace) -> Badge:
    tone: Tone = "warn" if trace.action in ALARMS else "plain"
    return Badge(trace.action, "info" if trace.is_change else tone)


def _gist(trace: Trace) -> str:
    return " · ".join(filter(None, [trace.target, *trace.details.values()]))[:120]


WHEN = Column(_("When"), "happened_at")
WHO = Column(_("Who"), lambda trace: trace.username or _("command line"))
ACTION = Column(_("Action"), _action)
LINE = Column(_("Line"), "line")


@screen(Trace)
class Log(Screen):
    name = "log"
    title = _("Staff log")
    icon = "history"
    section = Section.OVERSIGHT
    roles = OVERSEERS
    intro = _("Who viewed or changed what. Nobody can alter or remove an entry.")
    line_field = "line"
    search_help_text = _("Number, user name, line.adjust, 2025-01-31")
    list_select_related = ["line"]
    list_filter = [by_option(_("Kind"), "kind", _KINDS)]
    columns = [WHEN, WHO, ACTION, LINE, Column(_("Details"), _gist)]
    facts = [
        WHEN,
        Column(_("Exact time"), lambda trace: trace.happened_at.isoformat(timespec="seconds")),
        WHO,
        Column(_("Role"), "get_role_display"),
        Column(_("IP address"), "address"),
        ACTION,
        LINE,
        Column(_("Object"), "target"),
        Column(_("Page address"), "path"),
    ]

    def heading(self, target: Trace) -> str:
        return target.action

    def search(self, rows: QuerySet[Trace], term: str) -> QuerySet[Trace]:
        """Each word must match. A number may be spaced when it is the only thing asked for."""
        words = [term] if line_number(term) else term.split()[:8]
        return rows.filter(*map(_matching, words))


def _matching(word: str) -> Q:
    if number := line_number(word):
        return Q(line__number=number)
    try:
        day = date.fromisoformat(word)
        return Q(happened_at__gte=start_of(day), happened_at__lt=start_of(day + timedelta(days=1)))
    except (ValueError, OverflowError):
        word = word.lower()
        return Q(username=word) | Q(action=word) | Q(action__startswith=f"{word.rstrip('.')}.")


@panel(Trace)
def entered(trace: Trace, now: datetime) -> Panel | None:
    facts = list(trace.details.items())
    return Panel(_("What was entered"), facts=facts) if facts else None


@panel(Line, order=90, roles=OVERSEERS)
def visits(line: Line, now: datetime) -> Panel:
    table = Table([WHEN, WHO, ACTION], Trace.objects.filter(line=line).order_by("-pk")[:LATEST])
    return Panel(_("Staff log"), table=table, more=list_url(Trace, line=line.pk))


@panel(Staff, roles=OVERSEERS)
def doings(member: Staff, now: datetime) -> Panel:
    username = member.user.username
    traces = Trace.objects.filter(username=username).select_related("line").order_by("-pk")
    table = Table([WHEN, ACTION, LINE], traces[: 3 * LATEST])
    return Panel(_("Staff log"), table=table, more=list_url(Trace, q=username))
