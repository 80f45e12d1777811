"""The feed of changes, in an order that a reader can resume without missing one."""

from django.db import transaction

from accounts.subscribers import bulk
from portal.api.models import Change

_NUMBER = """
    UPDATE api_change SET position = waiting.position
    FROM (
        SELECT id,
            (SELECT coalesce(max(position), 0) FROM api_change)
            + row_number() OVER (ORDER BY id) AS position
        FROM api_change WHERE position IS NULL ORDER BY id LIMIT %s
    ) AS waiting
    WHERE api_change.id = waiting.id
"""


def changes_after(position: int, *, limit: int) -> list[Change]:
    """Readers number committed rows one after another, so a late commit goes to the end."""
    with transaction.atomic():
        bulk.take_turn("number changes")
        bulk.execute(_NUMBER, limit)
    later = Change.objects.filter(position__gt=position).select_related("line")
    return list(later.order_by("position")[:limit])
