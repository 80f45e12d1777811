"""Signing in: a password, then a code from an authenticator app."""

import math
from datetime import timedelta

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from portal.backoffice.frame.pages import render_page
from portal.backoffice.frame.tracing import trace
from portal.backoffice.middleware import STAFF_PATH
from portal.backoffice.models import Staff
from portal.backoffice.signin import devices, lock_out
from portal.backoffice.signin.forms import CodeForm, PasswordForm
from portal.backoffice.signin.sessions import await_code, awaited_device, start_session
from portal.signin.throttle import Limit, client_address, count_attempt

PASSWORDS_FROM_ONE_ADDRESS = Limit("staff passwords", times=100, per=timedelta(minutes=10))


@sensitive_post_parameters()
def enter_password(request: HttpRequest) -> HttpResponse:
    form, now = PasswordForm(request.POST or None), timezone.now()
    if form.is_valid():
        count_attempt(limit=PASSWORDS_FROM_ONE_ADDRESS, by=client_address(request), now=now)
        user = auth.authenticate(request, **form.cleaned_data)
        if user is None:
            _trace_failure(request, form.cleaned_data["username"], "session.wrong_password")
            form.add_error(None, _("The user name or the password is wrong."))
        elif user.staff.is_demo:
            start_session(request, user, now=now)
            return redirect(_destination(request))
        else:
            await_code(request, user, now=now)
            return redirect(reverse("admin:code", query={"next": _destination(request)}))
    context = {"title": _("Staff sign-in"), "form": form, "demo_staff": _demo_staff()}
    return render_page(request, "backoffice/password.html", context)


@sensitive_post_parameters()
def enter_code(request: HttpRequest) -> HttpResponse:
    if (device := awaited_device(request)) is None:
        return redirect("admin:login")
    form, username = CodeForm(request.POST or None), device.user.username
    if form.is_valid():
        code = form.cleaned_data["code"]
        if lock_out.may_try(request, username) and devices.accept_code(device, code):
            start_session(request, device.user, device=device, now=timezone.now())
            if not device.confirmed:
                trace(request, "device.enrolled", is_change=True)
            return redirect(_destination(request))
        lock_out.count_failure(request, username)
        _trace_failure(request, username, "session.wrong_code")
        form.add_error("code", _("This code is wrong or used. Enter the next one from the app."))
    context: dict[str, object] = {"title": _("Enter the code from your app"), "form": form}
    if not device.confirmed:
        context["title"] = _("Set up your authenticator app")
        context |= {"qr_code": devices.qr_code(device), "secret": devices.spelled_secret(device)}
    return render_page(request, "backoffice/code.html", context)


@require_POST
def enter_demo(request: HttpRequest) -> HttpResponse:
    users = User.objects.filter(is_active=True, staff__is_demo=True)
    user = get_object_or_404(users, username=request.POST.get("username", "").replace("\0", ""))
    start_session(request, user, now=timezone.now())
    return redirect(_destination(request))


def locked_out(request: HttpRequest, *details: object) -> HttpResponse:
    minutes = math.ceil(settings.AXES_COOLOFF_TIME / timedelta(minutes=1))
    context = {"title": _("This account is locked"), "minutes": minutes}
    return render_page(request, "backoffice/locked.html", context, status=429)


def _trace_failure(request: HttpRequest, username: str, action: str) -> None:
    """A name that is nobody's may well be a password in the wrong box, so it is not kept."""
    is_known = User.objects.filter(username=username).exists()
    is_locked = lock_out.is_locked(username, now=timezone.now())
    trace(
        request, "session.locked" if is_locked else action, username=username if is_known else "?"
    )


def _demo_staff() -> list[Staff]:
    if not settings.GROSZ_DEMO:
        return []
    staff = Staff.objects.filter(is_demo=True, user__is_active=True)
    return list(staff.select_related("user").order_by("pk"))


def _destination(request: HttpRequest) -> str:
    wanted = request.GET.get("next", "")
    return wanted if wanted.startswith(STAFF_PATH) and wanted.isprintable() else STAFF_PATH
