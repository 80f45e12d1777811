"""Serves /api/ directly: it needs none of the pages' sessions, cookies or error pages."""

from collections.abc import Callable
from functools import lru_cache
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.urls import resolve
from django.utils import translation

from portal.api.limits import LARGEST_BODY
from portal.api.problems import Problem, answer_error

API_PATH = "/api/"

# Swagger UI styles its elements inline, and its icons are data URLs.
_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "base-uri 'none'; frame-ancestors 'none'"
)

Handler = Callable[[HttpRequest], HttpResponseBase]

_resolve = lru_cache(maxsize=256)(resolve)


def serve_api(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if not request.path_info.startswith(API_PATH):
            return get_response(request)
        is_polish = request.META.get("HTTP_ACCEPT_LANGUAGE", "").lower().startswith("pl")
        translation.activate("pl" if is_polish else "en")
        try:
            response = _serve(request)
        except Exception as error:
            response = answer_error(request, error)
        # Django would log each refusal with its path, which may hold a subscriber's number.
        vars(response)["_has_been_logged"] = True
        if isinstance(response, HttpResponse):
            response["Content-Length"] = len(response.content)
        response["Cache-Control"] = "no-store"
        response["Content-Security-Policy"] = _POLICY
        return response

    return middleware


def _serve(request: HttpRequest) -> HttpResponseBase:
    _check(request)
    request.resolver_match = match = _resolve(request.path_info)
    response: HttpResponseBase = match.func(request, **match.kwargs)
    if response.status_code == HTTPStatus.METHOD_NOT_ALLOWED:
        detail = f"This address takes {response['Allow']}."
        raise Problem(405, "method_not_allowed", detail, headers={"Allow": response["Allow"]})
    return response


def _check(request: HttpRequest) -> None:
    length = str(request.META.get("CONTENT_LENGTH") or "")
    if not length and "HTTP_TRANSFER_ENCODING" in request.META:
        raise Problem(411, "length_needed", "Send the body with a Content-Length, not in chunks.")
    if length.isdecimal() and int(length) > LARGEST_BODY:
        raise Problem(413, "too_large", f"A body has at most {LARGEST_BODY:,} bytes.")
    if "\0" in request.path_info or "%00" in request.META.get("QUERY_STRING", ""):
        raise Problem(400, "bad_address", "The address holds a NUL character, which is not text.")
