"""Evidence and cases as panels, for every screen on which staff decide about fair use."""

from datetime import datetime

from django.utils.translation import gettext as _

from accounts.fair_use.evidence import Evidence, gather_evidence
from accounts.fair_use.indicators import window_before
from accounts.fair_use.models import Case, Stage
from accounts.fair_use.policy import policy_on
from accounts.fair_use.surcharging import surcharges_of
from accounts.subscribers.models import Line
from portal.backoffice.frame import Badge, Facts, Panel, Text, Tone
from portal.pages import formats
from portal.pages.fair_use.calendar import compare_services, draw_calendar
from rating.home import day_of


def case_panels(case: Case) -> list[Panel]:
    return [Panel(_("Fair-use case"), facts=case_facts(case), side=True), *decision_panels(case)]


def decision_panels(case: Case) -> list[Panel]:
    """The evidence of each decision as it stood, the latest first."""
    return [
        evidence_panel(f"{step}, {formats.day(step.occurred_at)}", step.evidence)
        for step in case.steps.reverse()
        if step.evidence
    ]


def case_facts(case: Case) -> Facts:
    return [
        (_("Case"), case),
        (_("Stage"), stage_badge(case)),
        (_("Ground"), case.get_ground_display()),
        (_("Deadline"), case.deadline_date),
        (_("Surcharges from"), case.surcharges_from_at),
        (_("Surcharges so far"), surcharges_of(case)),
    ]


def stage_badge(case: Case) -> Badge:
    if case.holds:
        return Badge(_("On hold"), "info")
    if case.closed_at:
        return Badge(case.get_outcome_display())
    return Badge(case.get_stage_display(), "warn" if case.stage == Stage.WARNED else "bad")


def present_panel(line: Line, now: datetime) -> Panel | None:
    """The test as it stands today, with any records that came late."""
    if (terms := policy_on(line.tariff, day_of(now))) is None:
        return None
    window = window_before(day_of(now), months=terms.months)
    evidence = gather_evidence([line.pk], window, terms.indicators)[line.pk]
    return evidence_panel(_("Days and use of %(number)s today") % {"number": line}, evidence)


def evidence_panel(title: Text, evidence: Evidence) -> Panel:
    facts, context = evidence_facts(evidence), {"calendar": draw_calendar(evidence.stays)}
    return Panel(title, facts=facts, template="fair_use/calendar.html", context=context)


def evidence_facts(evidence: Evidence) -> Facts:
    found = evidence.indicators
    figures = _("%(count)d of %(all)d, risk from %(threshold)d")
    days = {"count": found.eu_days, "all": found.window.days}
    services = {"count": found.services_mostly_in_eu, "all": found.services_used}
    presence = figures % (days | {"threshold": found.presence_threshold})
    consumption = figures % (services | {"threshold": found.consumption_threshold})
    verdict = _("Shows risk") if evidence.shows_risk else _("No risk")
    return [
        (_("Days tested"), " – ".join(map(formats.day, found.window))),
        (_("Result"), Badge(verdict, _tone(evidence.shows_risk))),
        (_("Days in the EU zone"), Badge(presence, _tone(found.presence))),
        (_("Services used mostly in the EU zone"), Badge(consumption, _tone(found.consumption))),
        *(
            (service.name, _("%(eu)s in the EU zone, %(home)s in Poland") % service._asdict())
            for service in compare_services(found)
        ),
    ]


def _tone(shows_risk: bool) -> Tone:
    return "warn" if shows_risk else "good"
