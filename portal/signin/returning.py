"""Sending somebody to sign in, and back to what they were doing."""

from typing import TypedDict

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

HELD_FORM = "held_form"
_MOST_HELD_CHARACTERS = 50_000


class HeldForm(TypedDict):
    """A form that was sent after its sign-in had expired."""

    action: str
    fields: list[tuple[str, str]]
    had_files: bool


def ask_to_sign_in(request: HttpRequest) -> HttpResponse:
    if "HX-Request" in request.headers:
        return HttpResponse(status=401)
    back = request.get_full_path()
    if request.method == "POST":
        back = reverse("resume") if _hold_form(request) else reverse("start")
    return redirect(reverse("sign_in", query={"next": back}))


def safe_next(request: HttpRequest) -> str:
    """The `next` parameter if it is a path on this site, or else the start page."""
    wanted = request.POST.get("next") or request.GET.get("next", "")
    is_path = wanted.startswith("/") and wanted.isprintable()
    if is_path and url_has_allowed_host_and_scheme(wanted, allowed_hosts=None):
        return wanted
    return reverse("start")


def _hold_form(request: HttpRequest) -> bool:
    fields = [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if name != "csrfmiddlewaretoken"
    ]
    if sum(len(name) + len(value) for name, value in fields) > _MOST_HELD_CHARACTERS:
        return False
    request.session[HELD_FORM] = HeldForm(
        action=request.get_full_path(), fields=fields, had_files=bool(request.FILES)
    )
    return True
