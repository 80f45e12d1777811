"""Lines whose SIM is a member of another line's data group, whose EU data limit is 0."""

from collections.abc import Iterable

from accounts.roaming.controls import latest_settings


def load_members(line_ids: Iterable[int]) -> set[int]:
    return {settings.line_id for settings in latest_settings(line_ids) if settings.group_member}
