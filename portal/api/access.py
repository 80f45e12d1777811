"""Who may call an operation, and how often."""

from datetime import datetime, timedelta

from django.http import HttpRequest

from portal.api.idempotency import Once
from portal.api.keys import Caller, admit
from portal.api.limits import PUBLIC_REQUESTS_A_MINUTE
from portal.api.models import Scope
from portal.api.problems import Problem
from portal.signin.throttle import Limit, client_address, count_attempt

_PUBLIC = Limit("api", PUBLIC_REQUESTS_A_MINUTE, timedelta(minutes=1))


class ApiRequest(HttpRequest):
    """A request as an operation sees it."""

    caller: Caller
    now: datetime
    once: Once
    """Only in a write."""


def identify(request: HttpRequest, scope: Scope, *, now: datetime) -> Caller:
    scheme, _, secret = request.META.get("HTTP_AUTHORIZATION", "").partition(" ")
    if scheme.lower() != "bearer":
        raise _unknown("Send a key in the header `Authorization: Bearer <key>`.")
    caller = admit(secret.strip(), now=now)
    if caller is None:
        raise _unknown("This key is not known, or has been revoked.")
    if scope not in caller.scopes:
        raise Problem(403, "scope_needed", f"This key does not have the scope {scope.value}.")
    return caller


def count_public_request(request: HttpRequest, *, now: datetime) -> None:
    count_attempt(limit=_PUBLIC, by=client_address(request), now=now)


def _unknown(detail: str) -> Problem:
    return Problem(401, "key_needed", detail, headers={"WWW-Authenticate": "Bearer"})
