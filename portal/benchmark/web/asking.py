"""What the benchmark asks of the server: pages of signed-in lines, and one-shot charges."""

from collections.abc import Iterator, Sequence
from itertools import count, cycle
from typing import NamedTuple

import msgspec
from django.conf import settings
from django.db import connection
from django.http import HttpRequest
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import get_random_string

from accounts.subscribers.models import Line
from portal.api.keys import issue_key
from portal.api.models import Scope
from portal.benchmark.figures import WrongResult
from portal.signin.sessions import SessionStore
from portal.signin.visits import sign_in

CHARGE_PREFIX = "live-"


class Ask(NamedTuple):
    path: str
    headers: dict[str, str]
    body: bytes = b""

    def count_queries(self) -> int:
        """Served in this process. BEGIN and COMMIT count too."""
        method, client = "POST" if self.body else "GET", Client(SERVER_NAME="localhost")
        with CaptureQueriesContext(connection) as queries:
            response = client.generic(method, self.path, self.body, headers=self.headers)
        if response.status_code >= 300:
            raise WrongResult(f"{self.path} answered {response.status_code}.")
        return len(queries)


def one_query(lines: Sequence[Line]) -> list[Ask]:
    """With no cookie, so that no session adds a query."""
    return [Ask(f"/one-query/{line.pk}", {}) for line in lines]


def pages(route: str, lines: Sequence[Line]) -> list[Ask]:
    return [Ask(reverse(route, args=[line.number]), {"Cookie": _cookies(line)}) for line in lines]


def charges(lines: Sequence[Line]) -> Iterator[Ask]:
    """An SMS from each line in turn, all under one API key."""
    _, secret = issue_key(
        name="Benchmark",
        scopes=[Scope.CHARGE_LIVE],
        by="benchmark",
        now=timezone.now(),
        requests_a_minute=10_000_000,
    )
    headers = {"Authorization": f"Bearer {secret}", "Content-Type": "application/json"}
    path = reverse("api:charge_at_once")
    for serial, line in zip(count(), cycle(lines)):
        name, to = f"{CHARGE_PREFIX}{serial}", str(601_000_000 + serial % 1_000_000)
        sms = {"id": name, "line": line.number, "service": "sms", "number": to}
        yield Ask(path, headers | {"Idempotency-Key": name}, msgspec.json.encode(sms))


def _cookies(line: Line) -> str:
    request = HttpRequest()
    request.session = SessionStore()
    sign_in(request, line=line, now=timezone.now())
    request.session.save()
    session = f"{settings.SESSION_COOKIE_NAME}={request.session.session_key}"
    return f"{session}; {settings.CSRF_COOKIE_NAME}={get_random_string(32)}"
