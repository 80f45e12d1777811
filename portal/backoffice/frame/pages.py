"""The guard in front of every route, which checks the role and writes the log."""

from collections.abc import Callable, Mapping
from functools import wraps
from typing import Concatenate, TypeVar

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseNotAllowed
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import path, reverse
from django.utils.translation import gettext as _

from portal.backoffice.frame.access import EVERYONE, Roles, signed_in_staff
from portal.backoffice.frame.registry import PAGES
from portal.backoffice.frame.site import site
from portal.backoffice.frame.tracing import is_traced, trace

View = Callable[Concatenate[HttpRequest, ...], HttpResponseBase]
V = TypeVar("V", bound=View)

READING = ("GET", "HEAD")
WRITING = (*READING, "POST")
_OPEN_WITH_A_FIRST_PASSWORD = ("password_change", "logout")


def page(route: str, *, name: str, roles: Roles = EVERYONE) -> Callable[[V], V]:
    """Add a read-only view, such as a download. `name` names its route and log entry."""

    def register(view: V) -> V:
        PAGES.append(path(route, guarded(view, name=name, roles=roles), name=name))
        return view

    return register


def render_page(
    request: HttpRequest, template: str, context: Mapping[str, object], *, status: int = 200
) -> HttpResponse:
    """The template extends `backoffice/base.html`, and the context has a `title`."""
    frame = site.each_context(request) | {"staff": signed_in_staff(request)}
    return render(request, template, {**frame, **context}, status=status)


def guarded(
    view: View, *, name: str, roles: Roles = EVERYONE, methods: tuple[str, ...] = READING
) -> View:
    """No answer leaves before its entry is in the log."""

    @wraps(view)
    def guard(request: HttpRequest, /, **arguments: object) -> HttpResponseBase:
        if (staff := signed_in_staff(request)) is None:
            return redirect_to_login(request.get_full_path(), reverse("admin:login"))
        route = request.resolver_match and request.resolver_match.url_name
        if staff.must_change_password and route not in _OPEN_WITH_A_FIRST_PASSWORD:
            return redirect("admin:password_change")
        if staff.role not in roles:
            return _deny(request)
        if request.method not in methods:
            return HttpResponseNotAllowed(methods)
        try:
            response = view(request, **arguments)
        except PermissionDenied:
            return _deny(request)
        except Http404:
            advice = _("Check the address, or search for the line.")
            return _problem(request, _("There is nothing here"), advice, 404)
        if not is_traced(request):
            trace(request, name, details={key: request.GET.get(key, "") for key in request.GET})
        return response

    return guard


def _deny(request: HttpRequest) -> HttpResponse:
    trace(request, "access.denied")
    advice = _("If you need it for your work, ask a supervisor.")
    return _problem(request, _("Your role does not allow this"), advice, 403)


def _problem(request: HttpRequest, title: str, advice: str, status: int) -> HttpResponse:
    context = {"title": title, "advice": advice}
    return render_page(request, "backoffice/problem.html", context, status=status)
