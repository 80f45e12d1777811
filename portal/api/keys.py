"""Issuing, revoking and recognising API keys."""

import secrets
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from hashlib import sha256
from threading import Lock
from typing import NamedTuple

from django.db import connection

from accounts.subscribers import prepared
from portal.api.limits import REQUESTS_A_MINUTE
from portal.api.models import Key
from portal.signin.throttle import Throttled

_MARK = "grosz_"
_SHOWN = len(_MARK) + 6
_MINUTE = timedelta(minutes=1)
_PASS_LASTS = timedelta(milliseconds=100)
_SHARES_OF_WHAT_IS_LEFT = 1000
"""So a key within this many requests of its limit gets no pass, and is counted one by one."""

# All of a key's requests queue for its count, so they do not also wait for it to reach the disk.
_FIND_AND_COUNT = """
    WITH found AS (SELECT * FROM api_key WHERE digest = %s AND revoked_at IS NULL),
    counted AS (
        INSERT INTO api_traffic AS old (key_id, count, since_at) SELECT id, %s, %s FROM found
        ON CONFLICT (key_id) DO UPDATE SET
            count = CASE WHEN old.since_at > %s THEN old.count ELSE 0 END + excluded.count,
            since_at = CASE WHEN old.since_at > %s THEN old.since_at ELSE excluded.since_at END
        RETURNING count, since_at
    )
    SELECT id, name, scopes, count, requests_a_minute, since_at FROM found, counted
    WHERE set_config('synchronous_commit', %s, true) IS NOT NULL
"""


class Caller(NamedTuple):
    key_id: int
    name: str
    scopes: list[str]


@dataclass
class _Pass:
    """Lets a few of a busy key's requests in, to be counted with this process's next look-up."""

    caller: Caller
    given_at: datetime
    most: int = 0
    used: int = 0

    def lets_in(self, now: datetime) -> bool:
        return self.used < self.most and abs(now - self.given_at) < _PASS_LASTS


_passes: dict[str, _Pass] = {}
_passing = Lock()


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
    _passes.pop(key.digest, None)


def admit(secret: str, *, now: datetime) -> Caller | None:
    """Who holds this secret, if anybody. It counts the request, and raises `Throttled`."""
    digest = _digest(secret)
    with _passing:
        last = _passes.get(digest)
        if last and last.lets_in(now):
            last.used += 1
            return last.caller
        uncounted = last.used if last and now - last.given_at < _MINUTE else 0
        if last:
            last.used, last.most = 0, last.most - last.used
    return _look_up(digest, requests=uncounted + 1, now=now)


def _look_up(digest: str, *, requests: int, now: datetime) -> Caller | None:
    since, durable = now - _MINUTE, "on" if connection.in_atomic_block else "off"
    found = prepared.run(_FIND_AND_COUNT, [digest, requests, now, since, since, durable])
    if not found:
        return None
    [(key_id, name, scopes, count, limit, since_at)] = found
    if count > limit:
        raise Throttled(since_at + _MINUTE - now)
    caller = Caller(key_id, name, scopes)
    with _passing:
        kept = _passes.setdefault(digest, _Pass(caller, now))
        kept.given_at, kept.most = now, (limit - count) // _SHARES_OF_WHAT_IS_LEFT
    return caller


def _digest(secret: str) -> str:
    """A secret is too random to be guessed, so it needs no slow hash."""
    return sha256(secret.encode(errors="replace")).hexdigest()
