"""Keeps the demo off networks and real data, whichever web server runs it."""

from collections.abc import Callable
from ipaddress import IPv6Address, ip_address

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase

from portal.demo.loading import holds_real_lines


class DemoGuard:
    """Middleware, installed only while GROSZ_DEMO is set."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self._get_response = get_response
        self._data_is_made_up = False

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        if not _is_local(request):
            return _refusal("it answers only on loopback, with no proxy", status=403)
        # Asked until it first holds, so that a line opened while trying the demo does not end it.
        self._data_is_made_up = self._data_is_made_up or not holds_real_lines()
        if not self._data_is_made_up:
            return _refusal("it does not open a database that holds real lines", status=503)
        return self._get_response(request)


def _is_local(request: HttpRequest) -> bool:
    if settings.SECURE_SSL_REDIRECT or settings.GROSZ_PROXIES:
        return False
    forwarded = request.headers.get("X-Forwarded-For")
    hops = [request.META.get("REMOTE_ADDR", ""), *(forwarded.split(",") if forwarded else [])]
    return all(map(_is_loopback, hops))


def _is_loopback(text: str) -> bool:
    try:
        address = ip_address(text.strip())
    except ValueError:
        return False
    mapped = address.ipv4_mapped if isinstance(address, IPv6Address) else None
    return (mapped or address).is_loopback


def _refusal(reason: str, *, status: int) -> HttpResponse:
    text = f"The demo lets anyone sign in, so {reason}. Unset GROSZ_DEMO.\n"
    return HttpResponse(text, content_type="text/plain", status=status)
