"""Fair-use cases, and their place on a line's screen and the front page."""

from datetime import datetime

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from accounts.fair_use.models import Case, Ground, ProofRequest, Review, Stage
from accounts.fair_use.outlook import outlook_of
from accounts.fair_use.policy import policy_on
from accounts.fair_use.surcharging import surcharges_of
from accounts.subscribers.models import Line
from portal.backoffice.fair_use.evidence import (
    decision_panels,
    evidence_facts,
    present_panel,
    stage_badge,
)
from portal.backoffice.frame import (
    Column,
    Option,
    Panel,
    Screen,
    Section,
    Table,
    Tile,
    by_choice,
    by_option,
    capped_count,
    front,
    list_url,
    panel,
    screen,
)
from rating.home import day_of

_OPEN = Q(closed_at=None)
_STAGES = {
    "open": Option(_("Open cases"), _OPEN),
    "warned": Option(Stage.WARNED.label, _OPEN & Q(stage=Stage.WARNED)),
    "held": Option(_("On hold"), _OPEN & ~Q(holds=[])),
    "surcharged": Option(Stage.SURCHARGED.label, _OPEN & Q(stage=Stage.SURCHARGED)),
    "all": Option(_("All"), Q()),
}
_STEPS = [
    Column(_("What happened"), str),
    Column(_("When"), "occurred_at"),
    Column(_("Who decided"), "by"),
]


@screen(Case)
class Cases(Screen):
    name = "fair_use_case"
    title = _("Fair-use cases")
    icon = "balance"
    section = Section.CUSTOMERS
    order = 60
    intro = _("The nightly test moves them on. To overturn one, uphold a complaint about it.")
    line_field = "line"
    list_select_related = ["line"]
    list_filter = [
        by_option(_("Stage"), "stage", _STAGES, default="open"),
        by_choice(_("Ground"), "ground", Ground.choices),
    ]
    columns = [
        Column(_("Case"), str),
        Column(_("Line"), "line"),
        Column(_("Stage"), stage_badge),
        Column(_("Ground"), "get_ground_display"),
        Column(_("Case opened"), "opened_date"),
        Column(_("Deadline"), "deadline_date"),
    ]
    facts = [
        *columns[1:],
        Column(_("Next test"), "check_date"),
        Column(_("Surcharges from"), "surcharges_from_at"),
        Column(_("Surcharges until"), "surcharges_until_at"),
        Column(_("Surcharges so far"), surcharges_of),
        Column(_("Rests on"), lambda case: _origins(case)),
    ]


def _origins(case: Case) -> list[Review | ProofRequest]:
    return [*case.reviews.all(), *ProofRequest.objects.filter(case=case)]


@panel(Case)
def course(case: Case, now: datetime) -> list[Panel | None]:
    steps = Panel(_("What happened"), table=Table(_STEPS, case.steps.all()))
    return [steps, *decision_panels(case), present_panel(case.line, now)]


@panel(Line, order=45)
def fair_use(line: Line, now: datetime) -> Panel | None:
    cases = list(line.fair_use_cases.select_related("line").order_by("-pk")[:5])
    table = Table([Cases.columns[0], *Cases.columns[2:5]], cases) if cases else None
    more = list_url(Case, line=line.pk, stage="all") if cases else ""
    if policy_on(line.tariff, day_of(now)) is None:
        return Panel(_("Fair use"), table=table, more=more) if cases else None
    outlook = outlook_of(line, now=now)
    others = [
        (_("Warning expected"), outlook.warning_date),
        (_("Signs to review"), list(Review.objects.filter(lines=line, decided_at=None))),
        (_("Requests for proof"), list(line.proof_requests.order_by("-pk")[:3])),
    ]
    facts = [*evidence_facts(outlook.evidence)[:4], *(fact for fact in others if fact[1])]
    return Panel(_("Fair use"), facts=facts, table=table, more=more)


@front(order=30)
def open_cases(now: datetime) -> Tile:
    surcharged = capped_count(Case.objects.filter(_OPEN, stage=Stage.SURCHARGED))
    return Tile(
        _("Open fair-use cases"),
        capped_count(Case.objects.filter(_OPEN)),
        text=_("With surcharges: %(count)s") % {"count": surcharged},
        url=list_url(Case),
    )
