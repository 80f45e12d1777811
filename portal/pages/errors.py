"""Error pages that Django does not find by their template's name alone."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from portal.signin.throttle import Throttled


def too_many_requests(request: HttpRequest, throttled: Throttled) -> HttpResponse:
    response = render(request, "429.html", {"advice": throttled.message}, status=429)
    response["Retry-After"] = throttled.wait_seconds
    return response


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return render(request, "403_csrf.html", status=403)
