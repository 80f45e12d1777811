"""Rate limits, counted in PostgreSQL so that they hold across processes and restarts."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from ipaddress import IPv6Address, ip_address, ip_network

from django.conf import settings
from django.db import connection
from django.http import HttpRequest
from django.utils.crypto import salted_hmac
from django.utils.translation import ngettext

from accounts.subscribers.refusals import Refused

_COUNT = """
    INSERT INTO signin_tally AS old (key, count, resets_at) VALUES (%(key)s, 1, %(resets_at)s)
    ON CONFLICT (key) DO UPDATE SET
        count = CASE WHEN old.resets_at > %(now)s THEN old.count + 1 ELSE 1 END,
        resets_at = CASE WHEN old.resets_at > %(now)s THEN old.resets_at ELSE %(resets_at)s END
    RETURNING count, resets_at
"""


class Throttled(Refused):
    """A limit is used up. A view that lets this through answers with the 429 page."""

    def __init__(self, wait: timedelta) -> None:
        self.wait_seconds = math.ceil(wait.total_seconds())
        super().__init__("throttled", _try_again_in(wait))


@dataclass(frozen=True)
class Limit:
    """At most `times` attempts in a period that starts with the first of them."""

    name: str
    times: int
    per: timedelta


def count_attempt(*, limit: Limit, by: str, now: datetime) -> None:
    """Count an attempt by a number, address or key, and raise `Throttled` if it is too many.

    Call it before the transaction that makes the attempt: a rollback would undo the count.
    """
    key = salted_hmac(f"throttle:{limit.name}", by, algorithm="sha256").hexdigest()
    with connection.cursor() as cursor:
        cursor.execute(_COUNT, {"key": key, "now": now, "resets_at": now + limit.per})
        count, resets_at = cursor.fetchone()
    if count > limit.times:
        raise Throttled(resets_at - now)


def client_address(request: HttpRequest) -> str:
    """The address that our outermost proxy saw. An IPv6 client is its whole /64."""
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    hops = [hop.strip() for hop in forwarded if hop.strip()]
    peer: str = request.META.get("REMOTE_ADDR", "")
    proxies = settings.GROSZ_PROXIES
    try:
        address = ip_address(_without_port(hops[-proxies] if 0 < proxies <= len(hops) else peer))
    except ValueError:
        return peer
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or ip_network((int(address), 64), strict=False))
    return str(address)


def _without_port(hop: str) -> str:
    if hop.startswith("["):
        return hop[1:].partition("]")[0]
    return hop.partition(":")[0] if hop.count(":") == 1 else hop


def _try_again_in(wait: timedelta) -> str:
    if wait > timedelta(hours=1):
        count = math.ceil(wait / timedelta(hours=1))
        words = ngettext(
            "Too many tries. Try again in %(count)d hour.",
            "Too many tries. Try again in %(count)d hours.",
            count,
        )
    else:
        count = math.ceil(wait / timedelta(minutes=1))
        words = ngettext(
            "Too many tries. Try again in %(count)d minute.",
            "Too many tries. Try again in %(count)d minutes.",
            count,
        )
    return words % {"count": count}
