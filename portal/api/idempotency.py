"""A write happens once for each idempotency key, and every repeat gets the first reply."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from hashlib import sha256
from http import HTTPStatus

import msgspec
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from pydantic import BaseModel

from accounts.subscribers import prepared
from accounts.subscribers.writing import Writing
from portal.api.limits import LONGEST_IDEMPOTENCY_KEY
from portal.api.models import Reply
from portal.api.problems import Problem

HEADER = "Idempotency-Key"
PATTERN = f"^[!-~]{{1,{LONGEST_IDEMPOTENCY_KEY}}}$"

_canonical = msgspec.json.Encoder(order="deterministic").encode
_JSON = "application/json; charset=utf-8"
_STORE = """
    INSERT INTO api_reply
        (key_id, idempotency_key, fingerprint, sent_at, status, content_type, body)
    VALUES (%s, %s, %s, %s, %s, %s, %s)
"""
_STORE_IF_FIRST = f"{_STORE} ON CONFLICT DO NOTHING RETURNING 1"


class Once:
    """One request that writes."""

    def __init__(self, request: HttpRequest, *, key_id: int, now: datetime) -> None:
        self._key_id, self._now = key_id, now
        self._name, self._fingerprint = idempotency_key_of(request), _fingerprint(request)
        self._stored: HttpResponse | None = None
        self._is_first_try = True

    def answer(self, work: Callable[[], HttpResponse]) -> HttpResponse:
        """The work comes first and its reply is stored with it, so a first request pays one query.

        A repeat finds the key taken, once the first request has committed, and its work is undone.
        """
        with transaction.atomic():
            response = work()
            status = response.status_code
            is_done = status < 300 or status == HTTPStatus.PAYMENT_REQUIRED
            if is_done and (response is self._stored or self._store(response)):
                return response
            transaction.set_rollback(True)
        # Where the reply went with the work, a conflict may have been the reply's own.
        is_done = is_done or (status == HTTPStatus.CONFLICT and self._stored is not None)
        if status == HTTPStatus.CONFLICT and not is_done and self._store(response):
            return response
        if first := Reply.objects.filter(key_id=self._key_id, idempotency_key=self._name).first():
            return _repeat(first, self._fingerprint)
        if not is_done:
            return response
        # No reply stands in the way: it has just been forgotten, or the conflict was the work's.
        self._stored, self._is_first_try = None, False
        return self.answer(work)

    def reply_with(self, writing: Writing, content: BaseModel, *, status: int) -> HttpResponse:
        """Saves even that query. If the key is taken, sending the writing fails."""
        response = HttpResponse(content.model_dump_json(), _JSON, status)
        if self._is_first_try:
            self._stored = response
            writing.add(_STORE, *self._row(response))
        return response

    def _store(self, response: HttpResponse) -> bool:
        return bool(prepared.run(_STORE_IF_FIRST, self._row(response)))

    def _row(self, response: HttpResponse) -> tuple[object, ...]:
        reply = response.status_code, response["Content-Type"], response.content
        return self._key_id, self._name, self._fingerprint, self._now, *reply


def idempotency_key_of(request: HttpRequest) -> str:
    name: str = request.META.get("HTTP_IDEMPOTENCY_KEY", "")
    if not re.fullmatch(PATTERN, name):
        raise Problem(
            400,
            "idempotency_key_needed",
            f"A write needs an {HEADER} header of 1 to {LONGEST_IDEMPOTENCY_KEY} ASCII "
            "characters with no spaces, such as a UUID.",
        )
    return name


def _fingerprint(request: HttpRequest) -> str:
    """Salted with the caller's secret, because a body may hold a voucher's code."""
    body = request.body
    with suppress(ValueError, RecursionError):
        body = _canonical(msgspec.json.decode(body))
    secret = request.META["HTTP_AUTHORIZATION"].split()[-1]
    return sha256(f"{secret} {request.method} {request.path}\n".encode() + body).hexdigest()


def _repeat(first: Reply, fingerprint: str) -> HttpResponse:
    if first.fingerprint != fingerprint:
        detail = f"This {HEADER} has already been used for another request."
        raise Problem(422, "idempotency_key_reused", detail)
    headers = {"Idempotent-Replayed": "true"}
    return HttpResponse(bytes(first.body), first.content_type, first.status, headers=headers)
