"""Lines in bulk: as an import holds them, and as a filter on this app's tables."""

from collections.abc import Iterable

from django.db.models import BooleanField
from django.db.models.expressions import RawSQL

from accounts.subscribers import bulk
from accounts.subscribers.locks import LockedLine
from accounts.subscribers.models import Line

AnyLine = Line | LockedLine


def of_lines(line_ids: Iterable[int]) -> RawSQL:
    """Like `line_id__in`, and quick with thousands of ids."""
    return RawSQL(f"line_id = ANY({bulk.IDS})", [bulk.as_json(list(line_ids))], BooleanField())
