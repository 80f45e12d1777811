from urllib.parse import urlsplit

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.urls import resolve, reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.pages.access import signed_in
from portal.pages.language import adopt_chosen_language
from portal.signin import codes, visits
from portal.signin.forms import CodeForm, NumberForm
from portal.signin.returning import HELD_FORM, HeldForm, safe_next
from portal.signin.throttle import Throttled, client_address

_CHALLENGE = "challenge"


def ask_for_number(request: HttpRequest) -> HttpResponse:
    back = safe_next(request)
    if request.method != "POST" and visits.visitor_of(request):
        return HttpResponseRedirect(back)
    form = NumberForm(request.POST if request.method == "POST" else None)
    context = {"form": form, "next": back}
    if not form.is_valid():
        return render(request, "signin/number.html", context)
    number = form.cleaned_data["number"]
    try:
        sent = codes.send_code(number=number, address=client_address(request), now=timezone.now())
    except Throttled as throttled:
        form.add_error(None, throttled.message)
        response = render(request, "signin/number.html", context, status=429)
        response["Retry-After"] = throttled.wait_seconds
        return response
    if "again" in request.POST:
        messages.info(request, _("Only the newest code works now."))
    request.session[_CHALLENGE] = {"id": sent.pk, "number": number}
    return redirect(reverse("sign_in_code", query={"next": back}))


@sensitive_post_parameters("code")
def ask_for_code(request: HttpRequest) -> HttpResponse:
    back = safe_next(request)
    challenge = request.session.get(_CHALLENGE)
    if challenge is None:
        return redirect(reverse("sign_in", query={"next": back}))
    form = CodeForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        code = form.cleaned_data["code"]
        try:
            line = codes.redeem_code(challenge_id=challenge["id"], code=code, now=timezone.now())
        except Refused as refusal:
            form.add_error("code", refusal.message)
        else:
            return welcome(request, line)
    context = {"form": form, "next": back, "number": challenge["number"], "minutes": codes.MINUTES}
    return render(request, "signin/code.html", context)


def welcome(request: HttpRequest, line: Line) -> HttpResponse:
    """Sign in somebody who has proved that the line is theirs, and send them on."""
    held = request.session.get(HELD_FORM)
    visits.sign_in(request, line=line, now=timezone.now())
    if held and safe_next(request) == reverse("resume"):
        request.session[HELD_FORM] = held
    response = HttpResponseRedirect(safe_next(request))
    adopt_chosen_language(request, response, line.subscriber)
    return response


@signed_in
def resume(request: HttpRequest, visitor: visits.Visitor) -> HttpResponse:
    held = request.session.pop(HELD_FORM, None)
    if held is None or not _is_for(visitor, held):
        return redirect("start")
    return render(request, "signin/resume.html", {"held": held})


def _is_for(visitor: visits.Visitor, held: HeldForm) -> bool:
    """The next person at a shared computer must not be shown what the last one typed.

    A form whose address names no line says whose it is in a field, `subscriber`.
    """
    if number := resolve(urlsplit(held["action"]).path).kwargs.get("number"):
        return any(line.number == number for line in visitor.lines)
    return dict(held["fields"]).get("subscriber") == str(visitor.subscriber.pk)


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    visits.sign_out(request)
    messages.success(request, _("You are signed out."))
    return redirect("sign_in")
