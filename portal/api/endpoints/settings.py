from datetime import datetime

from pydantic import BaseModel, Field

from portal.api import line_settings
from portal.api.access import ApiRequest
from portal.api.feed import changes_after
from portal.api.limits import USUAL_PAGE
from portal.api.line_settings import Settings, SettingsChanges, settings_of
from portal.api.models import Scope, Subject
from portal.api.paging import NOT_OURS, Cursor
from portal.api.problems import invalid
from portal.api.routing import Endpoints
from portal.api.values import Number, PageSize, find_line, settled_line

router = Endpoints("Settings")


class Change(BaseModel):
    line: str
    subject: Subject
    changed_at: datetime
    settings: Settings = Field(description="As they stand now, so applying them twice is harmless.")


class Changes(BaseModel):
    changes: list[Change]
    next_cursor: str = Field(description="Keep it, and send it next time. It never goes stale.")
    has_more: bool = Field(description="Ask again at once.")


@router.read("/lines/{line}/settings", Scope.READ_LINES, Settings)
def read_settings(request: ApiRequest, line: Number) -> Settings:
    return settings_of(settled_line(line, now=request.now), now=request.now)


@router.write("/lines/{line}/settings", Scope.WRITE_LINES, Settings, method="PATCH")
def change_settings(request: ApiRequest, line: Number, body: SettingsChanges) -> Settings:
    """Make all of these changes or none. The subscriber is told as from the portal."""
    found, by = find_line(line), f"API: {request.caller.name}"
    line_settings.change_settings(line=found, changes=body, by=by, now=request.now)
    return settings_of(found, now=request.now)


@router.read("/changes", Scope.READ_CHANGES, Changes)
def follow_changes(
    request: ApiRequest, cursor: Cursor = "", limit: PageSize = USUAL_PAGE
) -> Changes:
    """Changes to any line's settings, oldest first. With no cursor, from the very first."""
    if cursor and not cursor.isdecimal():
        raise invalid(NOT_OURS)
    changes = changes_after(position := int(cursor or 0), limit=limit)
    settings = {line: settings_of(line, now=request.now) for line in {c.line for c in changes}}
    return Changes(
        changes=[
            Change(
                line=change.line.number,
                subject=Subject(change.subject),
                changed_at=change.changed_at,
                settings=settings[change.line],
            )
            for change in changes
        ],
        next_cursor=str(changes[-1].position if changes else position),
        has_more=len(changes) == limit,
    )
