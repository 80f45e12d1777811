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

from accounts.subscribers import prepared
from portal.api.limits import LONGEST_IDEMPOTENCY_KEY
from portal.api.models import Reply
from portal.api.problems import Problem

HEADER = "Idempotency-Key"
PATTERN = f"^[!-~]{{1,{LONGEST_IDEMPOTENCY_KEY}}}$"

_canonical = msgspec.json.Encoder(order="deterministic").encode
_REMEMBER = """
    INSERT INTO api_reply
        (key_id, idempotency_key, fingerprint, status, content_type, body, sent_at)
    VALUES (%s, %s, %s, %s, %s, %s, %s) ON CONFLICT DO NOTHING RETURNING 1
"""


def answer_once(
    request: HttpRequest, answer: Callable[[], HttpResponse], *, key_id: int, now: datetime
) -> HttpResponse:
    """The work comes first and its reply is stored with it, so a first request pays one query.

    A repeat finds the key taken, once the first request has committed, and its work is undone.
    """
    name, fingerprint = idempotency_key_of(request), _fingerprint(request)

    def remember(response: HttpResponse) -> bool:
        reply = response.status_code, response["Content-Type"], response.content
        return bool(prepared.run(_REMEMBER, [key_id, name, fingerprint, *reply, now]))

    with transaction.atomic():
        response = answer()
        is_done = response.status_code < 300 or response.status_code == HTTPStatus.PAYMENT_REQUIRED
        if is_done and remember(response):
            return response
        transaction.set_rollback(True)
    if response.status_code == HTTPStatus.CONFLICT and remember(response):
        return response
    if first := Reply.objects.filter(key_id=key_id, idempotency_key=name).first():
        return _repeat(first, fingerprint)
    # A reply that stood in the way of finished work has just been forgotten.
    return answer_once(request, answer, key_id=key_id, now=now) if is_done else response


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
