"""All that a decision needs, on the complaint's screen."""

from datetime import datetime

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.complaints import disputes, holds, words
from accounts.complaints.models import Complaint, Event, Step
from accounts.ledger.models import Entry
from accounts.subscribers.models import Line
from portal.backoffice.complaints import columns
from portal.backoffice.complaints.answers import templates_for
from portal.backoffice.fair_use.evidence import case_panels, present_panel
from portal.backoffice.frame import (
    DESK,
    Link,
    Panel,
    Table,
    Text,
    Tile,
    action_url,
    list_url,
    panel,
    url_of,
)
from portal.backoffice.ledger import explanation
from portal.pages import formats

LATEST = 5
_BRIEFLY = [columns.REFERENCE, columns.KIND, columns.DEADLINE, columns.STATE]


@panel(Complaint, order=0)
def figures(complaint: Complaint, now: datetime) -> list[Tile]:
    state, deadline = columns.time_left(complaint), formats.day(complaint.due_date)
    if complaint.answered_at:
        return [
            Tile(_("Outcome"), state.text, text=formats.day(complaint.answered_at)),
            Tile(_("Deadline"), deadline),
            Tile(_("Refunded"), complaint.refunded),
        ]
    at_stake = (
        Tile(_("Amount claimed"), complaint.claimed)
        if complaint.is_billing
        else Tile(_("Surcharges so far"), holds.surcharges_at_stake(complaint))
    )
    return [
        Tile(_("Deadline"), state.text, text=deadline, tone=state.tone),
        Tile(_("Last working day"), columns.working_day(complaint)),
        at_stake,
    ]


@panel(Complaint, order=10)
def what_was_said(complaint: Complaint, now: datetime) -> list[Panel]:
    files = _files(complaint.events.get(step=Step.RECEIVED))
    facts = [(_("Attachments"), files)] if files else []
    answer = [] if complaint.is_open else [Panel(_("Our reasons"), text=complaint.answer)]
    return [Panel(_("The complaint"), text=complaint.text, facts=facts), *answer]


@panel(Complaint, order=20)
def evidence(complaint: Complaint, now: datetime) -> list[Panel]:
    if entry := complaint.entry:
        facts = [
            (_("Charge"), Link(words.charge_in_words(entry), url_of(entry))),
            (_("Not yet refunded"), formats.exact_money(disputes.left_to_refund(entry))),
        ]
        return [Panel(_("Disputed charge"), facts=facts), *explanation(entry, now)]
    if complaint.is_billing:
        text = _("The complaint names no single charge.")
        return [Panel(_("Ledger"), text=text, more=list_url(Entry, line=complaint.line_id))]
    cases = holds.cases_at_stake(complaint) if complaint.is_open else filter(None, [complaint.case])
    decided_on = [each for case in cases for each in case_panels(case)]
    return [*decided_on, *filter(None, [present_panel(complaint.line, now)])]


@panel(Complaint, order=15)
def timeline(complaint: Complaint, now: datetime) -> Panel:
    events = complaint.events.select_related("by").prefetch_related("attachments")
    context = {"events": [(each, columns.name_of(each.by), _files(each)) for each in events]}
    template = "backoffice/complaints/timeline.html"
    return Panel(_("What has happened"), template=template, context=context)


@panel(Complaint, order=40, roles=DESK)
def answer_templates(complaint: Complaint, now: datetime) -> Panel | None:
    if not complaint.is_open:
        return None
    links = [
        Link(template.title, action_url("complaint.answer", complaint, template=name))
        for name, template in templates_for(complaint).items()
    ]
    return _links(_("Answer templates"), links)


@panel(Complaint, order=50)
def letters(complaint: Complaint, now: datetime) -> Panel:
    routes = {"confirmation": _("Confirmation (PDF)")}
    routes |= {} if complaint.is_open else {"letter": _("Answer (PDF)")}
    links = [
        Link(title, reverse(f"admin:complaint.{route}", args=[complaint.pk]))
        for route, title in routes.items()
    ]
    return _links(_("To print"), links)


@panel(Complaint, order=60)
def other_complaints(complaint: Complaint, now: datetime) -> Panel | None:
    others = complaint.line.complaints.exclude(pk=complaint.pk).order_by("-pk")[:LATEST]
    table = Table([columns.REFERENCE, columns.STATE], others)
    return Panel(_("Other complaints"), table=table, side=True) if others else None


@panel(Line, order=50)
def complaints_of_line(line: Line, now: datetime) -> Panel | None:
    latest = line.complaints.order_by("-answered_at", "due_date")[:LATEST]
    more = list_url(Complaint, line=line.pk, state="all")
    return Panel(_("Complaints"), table=Table(_BRIEFLY, latest), more=more) if latest else None


@panel(Entry, order=30)
def complaints_of_charge(entry: Entry, now: datetime) -> Panel | None:
    about = Complaint.objects.filter(entry=entry).order_by("-pk")
    return Panel(_("Complaints about this charge"), table=Table(_BRIEFLY, about)) if about else None


def _files(event: Event) -> list[Link]:
    return [
        Link(file.name, reverse("admin:complaint.file", args=[file.pk]))
        for file in event.attachments.all()
    ]


def _links(title: Text, links: list[Link]) -> Panel:
    template = "backoffice/complaints/links.html"
    return Panel(title, template=template, context={"links": links}, side=True)
