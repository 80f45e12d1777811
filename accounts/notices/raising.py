"""Raising notices, in the transaction of their cause."""

from collections.abc import Iterable
from datetime import datetime
from functools import partial
from typing import NamedTuple

import msgspec
from django.db import connection, transaction
from django.dispatch import Signal

from accounts.notices.kinds import Channel, Message
from accounts.subscribers.models import Line

deliveries_waiting = Signal()
"""Sent after a commit that left something to deliver, with `urgent` saying of which sort."""

_INSERT = """
    WITH draft AS (
        SELECT * FROM json_to_recordset(%(drafts)s::json) AS draft (
            line_id bigint, kind text, key text, parameters jsonb, secret bool, urgent bool,
            caused_at timestamptz, expires_at timestamptz, addresses jsonb
        )
    ), raised AS (
        INSERT INTO notices_notice (line_id, kind, key, parameters, secret, caused_at, expires_at)
        SELECT line_id, kind, key, parameters, secret, caused_at, expires_at FROM draft
        ON CONFLICT (line_id, kind, key) DO NOTHING
        RETURNING id, line_id, kind, key
    ), queued AS (
        INSERT INTO notices_delivery (notice_id, channel, address, urgent, state, queued_at, due_at)
        SELECT raised.id, route.key, route.value, urgent, 'waiting', %(now)s, %(now)s
        FROM raised JOIN draft USING (line_id, kind, key), jsonb_each_text(addresses) AS route
        ORDER BY raised.id
        RETURNING urgent
    )
    SELECT (SELECT count(*) FROM raised), ARRAY(SELECT DISTINCT urgent FROM queued)
"""


class Draft(NamedTuple):
    line_id: int
    message: Message
    key: str
    """A line gets one notice of a kind for each key, such as a month or a trip."""
    caused_at: datetime | None = None
    """When its cause happened, if that was not now."""
    expires_at: datetime | None = None
    """From when it is not worth sending. It stays in the inbox."""
    email: str = ""
    """Where to e-mail it instead of the subscriber's address, whatever its kind's channels."""


def raise_notice(
    *,
    line: Line,
    message: Message,
    key: str,
    now: datetime,
    caused_at: datetime | None = None,
    expires_at: datetime | None = None,
    email: str = "",
) -> bool:
    """Raise one notice, and say whether it is new."""
    draft = Draft(line.pk, message, key, caused_at, expires_at, email)
    return raise_notices(drafts=[draft], now=now) == 1


def raise_notices(*, drafts: Iterable[Draft], now: datetime) -> int:
    """Raise any number of notices with one statement, and count those that are new."""
    rows: dict[tuple[int, str, str], dict[str, object]] = {}
    for draft in drafts:
        rows.setdefault((draft.line_id, draft.message.kind, draft.key), _row(draft, now))
    if not rows:
        return 0
    with connection.cursor() as cursor:
        encoded = msgspec.json.encode(list(rows.values())).decode()
        cursor.execute(_INSERT, {"drafts": encoded, "now": now})
        raised, urgencies = cursor.fetchone()
    for urgent in urgencies:
        announce_after_commit(urgent=urgent)
    return int(raised)


def announce_after_commit(*, urgent: bool) -> None:
    transaction.on_commit(partial(deliveries_waiting.send_robust, sender=None, urgent=urgent))


def _row(draft: Draft, now: datetime) -> dict[str, object]:
    message = draft.message
    if message.secret and draft.expires_at is None:
        raise ValueError(f"A {message.kind} notice is secret, so it needs an expiry.")
    addresses = dict.fromkeys((channel.value for channel in message.channels), "")
    if draft.email:
        addresses[Channel.EMAIL.value] = draft.email
    return {
        "line_id": draft.line_id,
        "kind": message.kind,
        "key": draft.key,
        "parameters": message,
        "secret": message.secret,
        "urgent": message.urgent,
        "caused_at": draft.caused_at or now,
        "expires_at": draft.expires_at,
        "addresses": addresses,
    }
