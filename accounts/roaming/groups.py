"""Lines whose SIM is a member of another line's data group, whose EU data limit is 0."""

from collections.abc import Iterable

from accounts.roaming.controls import latest_settings
from accounts.subscribers.models import Line


def load_members(line_ids: Iterable[int]) -> set[int]:
    return {settings.line_id for settings in latest_settings(line_ids) if settings.group_member}


def is_in_group(line: Line) -> bool:
    return line.id in load_members([line.id])
