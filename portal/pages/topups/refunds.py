"""Asking for an expired account's unused money."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_safe
from stdnum import iban

from accounts.prepaid.refunds import ask_for_refund, check_refund
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.pages.once import once
from portal.pages.steps import is_answered, is_confirmed, refusal_shown
from portal.pages.topups.forms import RefundForm
from portal.pages.topups.outlook import outlook_of
from portal.pages.topups.showing import prepaid_page, show_form


@prepaid_page
@once
def refund(request: HttpRequest, line: Line) -> HttpResponse:
    now, form = timezone.now(), RefundForm(request.POST or None)
    context: dict[str, object] = {"line": line, "earlier": line.refund_requests.order_by("-pk")}
    try:
        context["amount"] = check_refund(line, now=now)
    except Refused as refusal:
        return show_form(request, "refund", RefundForm(), why=refusal.message, **context)
    if is_answered(request, form):
        holder, account = form.cleaned_data["holder"], form.cleaned_data["account"]
        if not is_confirmed(request):
            return show_form(request, "refund_check", form, iban=iban.format(account), **context)
        with refusal_shown(form):
            asked = ask_for_refund(line=line, holder=holder, account=account, now=now)
            return redirect("refund_request", line.number, asked.pk)
    return show_form(request, "refund", form, outlook=outlook_of(line, now), **context)


@require_safe
def refund_request(request: HttpRequest, line: Line, request_id: int) -> HttpResponse:
    asked = get_object_or_404(line.refund_requests, pk=request_id)
    context = {"line": line, "asked": asked, "iban": iban.format(asked.iban)}
    return render(request, "topups/refund_request.html", context)
