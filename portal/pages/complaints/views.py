from datetime import timedelta

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from accounts.agenda.catching_up import settle
from accounts.complaints import words
from accounts.complaints.correspondence import add_message
from accounts.complaints.deadlines import time_allowed
from accounts.complaints.disputes import check_dispute
from accounts.complaints.filing import file_complaint
from accounts.complaints.models import Channel, Complaint, Kind
from accounts.complaints.queries import complaints_of, open_complaint_of, public_events
from accounts.fair_use.cases import stage_of
from accounts.ledger.models import Entry
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.pages.complaints.forms import ComplaintForm, DisputeForm, MessageForm
from portal.pages.history.rows import entries_of, row_of
from portal.pages.once import once
from portal.pages.paging import page_of
from portal.signin.throttle import Limit, count_attempt
from rating.home import day_of

SENDING = Limit("complaints", times=30, per=timedelta(days=1))

_takes_a_form = require_http_methods(["GET", "HEAD", "POST"])


@require_safe
def complaints(request: HttpRequest, line: Line) -> HttpResponse:
    settle(line, now=(now := timezone.now()))
    page = page_of(complaints_of(line), by="logged_at", after=request.GET.get("after", ""))
    context = {"line": line, "page": page, "today": day_of(now)}
    return render(request, "complaints/list.html", context)


@_takes_a_form
def fair_use(request: HttpRequest, line: Line) -> HttpResponse:
    earlier = open_complaint_of(line, kind=Kind.FAIR_USE)
    context: dict[str, object] = {"stage": stage_of(line), "earlier": earlier}
    return _file(request, line, None, "complaints/fair_use.html", context)


@_takes_a_form
def dispute(request: HttpRequest, line: Line, entry_id: int) -> HttpResponse:
    entry = get_object_or_404(entries_of(line), pk=entry_id)
    context: dict[str, object] = {"row": row_of(entry)}
    try:
        check_dispute(entry=entry, received_date=day_of(timezone.now()))
    except Refused as refused:
        context["obstacle"] = refused.message
    return _file(request, line, entry, "complaints/dispute.html", context)


@require_safe
def received(request: HttpRequest, line: Line, complaint_id: int) -> HttpResponse:
    complaint = get_object_or_404(complaints_of(line), pk=complaint_id)
    if not complaint.is_open:
        return redirect("complaint", line.number, complaint.pk)
    return render(request, "complaints/received.html", {"line": line, "complaint": complaint})


@require_safe
def complaint(request: HttpRequest, line: Line, complaint_id: int) -> HttpResponse:
    settle(line, now=timezone.now())
    return _show(request, get_object_or_404(complaints_of(line), pk=complaint_id), MessageForm())


@_takes_a_form
def message(request: HttpRequest, line: Line, complaint_id: int) -> HttpResponse:
    return _add_message(request, line, get_object_or_404(complaints_of(line), pk=complaint_id))


@once
def _add_message(request: HttpRequest, line: Line, complaint: Complaint) -> HttpResponse:
    form = MessageForm(request.POST, request.FILES) if request.method == "POST" else MessageForm()
    if form.is_valid():
        try:
            count_attempt(limit=SENDING, by=line.number, now=(now := timezone.now()))
            add_message(complaint=complaint, now=now, **form.cleaned_data)
        except Refused as refused:
            form.add_error(None, refused.message)
        else:
            messages.success(request, _("We have added this to your complaint."))
            return redirect("complaint", line.number, complaint.pk)
    return _show(request, complaint, form)


@once
def _file(
    request: HttpRequest, line: Line, entry: Entry | None, template: str, context: dict[str, object]
) -> HttpResponse:
    now, blank = timezone.now(), DisputeForm if entry else ComplaintForm
    form = blank(initial={"email": line.subscriber.email})
    if request.method == "POST":
        form = blank(request.POST, request.FILES)
    if form.is_valid():
        try:
            count_attempt(limit=SENDING, by=line.number, now=now)
            filed = file_complaint(
                line=line, channel=Channel.PORTAL, entry=entry, now=now, **form.cleaned_data
            )
        except Refused as refused:
            form.add_error("claimed" if refused.reason == "bad_amount" else None, refused.message)
        else:
            return redirect("complaint_received", line.number, filed.pk)
    allowed = time_allowed(line, Kind.BILLING if entry else Kind.FAIR_USE, day_of(now))
    due_date = day_of(now) + timedelta(days=allowed.days)
    return render(request, template, context | {"line": line, "form": form, "due_date": due_date})


def _show(request: HttpRequest, complaint: Complaint, form: MessageForm) -> HttpResponse:
    context = {
        "line": complaint.line,
        "complaint": complaint,
        "events": public_events(complaint),
        "row": complaint.entry and row_of(complaint.entry),
        "verdict": words.verdict(complaint.outcome),
        "refund": words.refund_in_words(complaint.refunded),
        "further_steps": words.further_steps(complaint.outcome, is_billing=complaint.is_billing),
        "today": day_of(timezone.now()),
        "form": form,
    }
    return render(request, "complaints/complaint.html", context)
