"""Issuing, revoking and recognising API keys."""

import secrets
from collections.abc import Iterable
from datetime import datetime, timedelta
from hashlib import sha256
from typing import NamedTuple

from django.db import connection

from accounts.subscribers import prepared
from portal.api.limits import REQUESTS_A_MINUTE
from portal.api.models import Key
from portal.signin.throttle import Throttled

_MARK = "grosz_"
_SHOWN = len(_MARK) + 6
_MINUTE = timedelta(minutes=1)

# All of a key's requests queue for its count, so they do not also wait for it to reach the disk.
_FIND_AND_COUNT = """
    WITH found AS (SELECT * FROM api_key WHERE digest = %s AND revoked_at IS NULL),
    counted AS (
        INSERT INTO api_traffic AS old (key_id, count, since_at) SELECT id, 1, %s FROM found
        ON CONFLICT (key_id) DO UPDATE SET
            count = CASE WHEN old.since_at > %s THEN old.count + 1 ELSE 1 END,
            since_at = CASE WHEN old.since_at > %s THEN old.since_at ELSE excluded.since_at END
        RETURNING count, since_at
    )
    SELECT id, name, scopes, count > requests_a_minute, since_at FROM found, counted
    WHERE set_config('synchronous_commit', %s, true) IS NOT NULL
"""


class Caller(NamedTuple):
    key_id: int
    name: str
    scopes: list[str]


def issue_key(
    *,
    name: str,
    scopes: Iterable[str],
    by: str,
    now: datetime,
    requests_a_minute: int = REQUESTS_A_MINUTE,
) -> tuple[Key, str]:
    """The key and its secret, which cannot be had again."""
    secret = _MARK + secrets.token_hex(24)
    key = Key.objects.create(
        name=name,
        prefix=secret[:_SHOWN],
        digest=_digest(secret),
        scopes=sorted(scopes),
        requests_a_minute=requests_a_minute,
        issued_at=now,
        issued_by=by,
    )
    return key, secret


def revoke_key(*, key: Key, now: datetime) -> None:
    Key.objects.filter(pk=key.pk, revoked_at=None).update(revoked_at=now)


def admit(secret: str, *, now: datetime) -> Caller | None:
    """Who holds this secret, if anybody. It counts the request, and raises `Throttled`."""
    since, durable = now - _MINUTE, "on" if connection.in_atomic_block else "off"
    found = prepared.run(_FIND_AND_COUNT, [_digest(secret), now, since, since, durable])
    if not found:
        return None
    [(key_id, name, scopes, is_too_many, since_at)] = found
    if is_too_many:
        raise Throttled(since_at + _MINUTE - now)
    return Caller(key_id, name, scopes)


def _digest(secret: str) -> str:
    """A secret is too random to be guessed, so it needs no slow hash."""
    return sha256(secret.encode(errors="replace")).hexdigest()
