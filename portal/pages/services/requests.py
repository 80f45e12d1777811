"""Asking for something that staff do, and following the request."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods

from accounts.services.fees import find_fee
from accounts.services.models import SUBSCRIBER, Request
from accounts.services.requests import (
    FAULTY_SIM_FEE,
    check_request,
    place_request,
    requests_of,
    withdraw_request,
)
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.pages.once import once
from portal.pages.services.forms import FORMS
from portal.pages.services.offers import requests_open_to
from portal.pages.services.words import WHAT_HAPPENS
from portal.pages.steps import agreed_fee, fee_context, is_answered, is_confirmed, refusal_shown


@once
def ask(request: HttpRequest, line: Line, kind: Request.Kind) -> HttpResponse:
    now = timezone.now()
    if kind not in (offered := requests_open_to(line, now)):
        raise Http404
    form = FORMS[kind](request.POST or None, line=line, now=now)
    context = {"line": line, "kind": kind, "form": form, "points": WHAT_HAPPENS[kind]}
    if kind == Request.Kind.SIM_SWAP:
        context["if_faulty"] = find_fee(line, FAULTY_SIM_FEE, now=now)
    try:
        check_request(line, kind, now=now)
    except Refused as refusal:
        context["why"] = refusal.message
    if "why" not in context and is_answered(request, form):
        answers = form.answers()
        if not is_confirmed(request):
            context["facts"] = form.facts(answers)
        else:
            with refusal_shown(form):
                agreed = agreed_fee(request)
                asked = place_request(
                    line=line, kind=kind, answers=answers, agreed=agreed, by=SUBSCRIBER, now=now
                )
                return redirect("service_request", line.number, asked.pk)
    return render(request, "services/ask.html", context | fee_context(offered[kind]))


@require_http_methods(["GET", "HEAD", "POST"])
def follow(request: HttpRequest, line: Line, request_id: int) -> HttpResponse:
    """A POST withdraws it."""
    asked = get_object_or_404(requests_of(line), pk=request_id)
    if request.method == "POST":
        try:
            withdraw_request(request=asked, by=SUBSCRIBER, now=timezone.now())
        except Refused as refusal:
            messages.error(request, refusal.message)
        return redirect("service_request", line.number, asked.pk)
    context = {"line": line, "asked": asked, "facts": FORMS[asked.kind].facts(asked.answers)}
    return render(request, "services/request.html", context)
