"""Who may see what. A page of a line is declared with `line_path`, which does the checking."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate

from django.conf import settings
from django.http import Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.urls import URLPattern, path

from accounts.subscribers.models import Line
from portal.signin.returning import ask_to_sign_in
from portal.signin.visits import Visitor, turn_to, visitor_of

View = Callable[Concatenate[HttpRequest, ...], HttpResponseBase]
VisitorView = Callable[Concatenate[HttpRequest, Visitor, ...], HttpResponseBase]
LineView = Callable[Concatenate[HttpRequest, Line, ...], HttpResponseBase]


def visible_line(visitor: Visitor, number: str) -> Line:
    """The line, if this visitor may see it. Somebody else's looks like one that does not exist."""
    for line in visitor.lines:
        if line.number == number:
            return line
    raise Http404


def signed_in(view: VisitorView) -> View:
    """For a page about the subscriber rather than one line: `view(request, visitor)`."""

    @wraps(view)
    def guarded(request: HttpRequest, /, **arguments: object) -> HttpResponseBase:
        visitor = visitor_of(request)
        return view(request, visitor, **arguments) if visitor else ask_to_sign_in(request)

    return guarded


def line_path(route: str, view: LineView, *, name: str) -> URLPattern:
    """A route under `/line/<number>/`, whose view is called as `view(request, line, ...)`."""

    @wraps(view)
    def with_line(
        request: HttpRequest, visitor: Visitor, /, number: str, **arguments: object
    ) -> HttpResponseBase:
        line = visible_line(visitor, number)
        turn_to(request, visitor, line)
        return view(request, line, **arguments)

    return path(f"line/<slug:number>/{route}", signed_in(with_line), name=name)


def demo_only(view: View) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, /, **arguments: object) -> HttpResponseBase:
        if not settings.GROSZ_DEMO:
            raise Http404
        return view(request, **arguments)

    return guarded
