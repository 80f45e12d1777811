"""The steps of an action: its form, the check, and doing it exactly once."""

from functools import partial
from hashlib import sha256
from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.db import transaction
from django.db.models import Model
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path, reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.subscribers import bulk
from accounts.subscribers.refusals import Refused
from portal.backoffice.frame.access import staff_of
from portal.backoffice.frame.actions import Action, Done
from portal.backoffice.frame.listing import find_or_404
from portal.backoffice.frame.pages import WRITING, guarded, render_page
from portal.backoffice.frame.registry import SCREENS, AnyAction, line_of, list_url, url_of
from portal.backoffice.frame.tracing import concerns, trace
from portal.backoffice.models import Trace
from portal.pages import once

STEP = "step"


def route_for(declared: AnyAction) -> URLPattern:
    view = partial(_respond, declared)
    guard = guarded(view, name=f"{declared.name}.opened", roles=declared.roles, methods=WRITING)
    target = "<str:pk>/" if declared.has_target else ""
    return path(f"do/{declared.name}/{target}", guard, name=declared.name)


def _respond(declared: AnyAction, request: HttpRequest, /, pk: str = "") -> HttpResponse:
    staff, now, token = staff_of(request), timezone.now(), once.token_of(request)
    target = find_or_404(declared.model._default_manager.all(), pk) if pk else None
    if target:
        concerns(request, target)
    key = "staff:" + sha256(f"{staff.pk}:{declared.name}:{pk}:{token}".encode()).hexdigest()[:32]
    make = partial(declared, target=target, staff=staff, key=key, now=now)
    if request.method != "POST":
        if target and not declared.offered(target, now):
            messages.warning(request, declared.not_offered)
            return redirect(_home_of(declared, target))
        return _render(request, make(initial=request.GET.dict()), "action", once.new_token())
    if not token:
        raise BadRequest("The form has no one-time token.")
    with transaction.atomic():
        # A second click waits here until the first has finished.
        bulk.take_turn(key)
        if Trace.objects.filter(key=key).exists():
            trace(request, f"{declared.name}.repeated")
            messages.info(request, _("This has been done already, and was not done again."))
            return redirect(_home_of(declared, target))
        return _submit(request, make(data=request.POST, files=request.FILES), token)


def _submit(request: HttpRequest, form: Action[Any], token: str) -> HttpResponse:
    step = request.POST.get(STEP)
    if not form.is_valid() or step == "change":
        return _render(request, form, "action", token)
    if form.check_step and step != "confirm":
        return _render(request, form, "check", token)
    try:
        done = _perform(form)
    except Refused as refused:
        details = form.logged_input() | {"refused": refused.reason}
        trace(request, f"{form.name}.refused", details=details)
        form.add_error(None, refused.message)
        return _render(request, form, "action", token)
    if done.result and not form.target:
        concerns(request, done.result)
    trace(request, f"{form.name}.done", details=form.logged_input(), is_change=True, key=form.key)
    messages.success(request, done.message)
    home = _home_of(type(form), done.result or form.target)
    if done.secret:
        context = {"title": type(form).title, "secret": done.secret, "next": home}
        return render_page(request, "backoffice/secret.html", context)
    return done.download or redirect(home)


@transaction.atomic
def _perform(form: Action[Any]) -> Done:
    if form.target and not form.offered(form.target, form.now):
        raise Refused("not_offered", str(form.not_offered))
    outcome = form.perform()
    return outcome if isinstance(outcome, Done) else Done(outcome)


def _render(request: HttpRequest, form: Action[Any], template: str, token: str) -> HttpResponse:
    screen = SCREENS.get(form.model)
    parent = screen.title if screen else ""
    if form.target:
        parent = screen.heading(form.target) if screen else str(form.target)
    context = {
        "title": type(form).title,
        "parent": {"title": parent, "url": _home_of(type(form), form.target)},
        "intro": type(form).intro,
        "form": form,
        "fields": list(form),
        "token": token,
        "panels": form.panels(),
        "summary": form.summary() if template == "check" else (),
        "has_check_step": form.check_step,
    }
    return render_page(request, f"backoffice/{template}.html", context)


def _home_of(declared: AnyAction, target: Model | None) -> str:
    if target and (url := url_of(target)):
        return url
    if target and (line := line_of(target)):
        return url_of(line)
    return list_url(declared.model) if declared.model in SCREENS else reverse("admin:index")
