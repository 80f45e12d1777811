"""Gives the back office cookies of its own, so that staff and subscribers can share a browser."""

from collections.abc import Callable
from http.cookies import SimpleCookie

from django.http import HttpRequest
from django.http.response import HttpResponseBase

STAFF_PATH = "/staff/"
COOKIE_PREFIX = "staff_"

# Unfold's Alpine.js evaluates its attributes, and its colours are an inline style.
_POLICY = (
    "default-src 'self'; script-src 'self' 'unsafe-eval'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'; form-action 'self'"
)

Handler = Callable[[HttpRequest], HttpResponseBase]


def keep_staff_apart(get_response: Handler) -> Handler:
    """Under /staff/, the session, CSRF, message and language cookies all carry a prefix."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if not request.path_info.startswith(STAFF_PATH):
            return get_response(request)
        request.COOKIES = {
            name.removeprefix(COOKIE_PREFIX): value
            for name, value in request.COOKIES.items()
            if name.startswith(COOKIE_PREFIX)
        }
        response = get_response(request)
        response.cookies = _prefixed(response.cookies)
        response.headers.setdefault("Content-Security-Policy", _POLICY)
        return response

    return middleware


def _prefixed(cookies: SimpleCookie) -> SimpleCookie:
    renamed = SimpleCookie()
    for name, cookie in cookies.items():
        cookie.set(COOKIE_PREFIX + name, cookie.value, cookie.coded_value)
        cookie["path"] = STAFF_PATH
        renamed[cookie.key] = cookie
    return renamed
