"""Cursor paging: a page costs the same however deep it is, and new rows do not shift it."""

from typing import Annotated

from django.core.exceptions import BadRequest
from django.db.models import QuerySet
from pydantic import BaseModel, Field

from portal.api.problems import invalid
from portal.pages.paging import Row, page_of

Cursor = Annotated[str, Field(max_length=60, description="The `next_cursor` of the page before.")]
NOT_OURS = ("cursor", "Send a `next_cursor` exactly as it came.")


class Paged(BaseModel):
    next_cursor: str | None = Field(description="Null on the last page.")


def newest_first(
    rows: QuerySet[Row], *, by: str, cursor: str, limit: int
) -> tuple[list[Row], str | None]:
    try:
        page = page_of(rows, by=by, after=cursor, size=limit)
    except BadRequest:
        raise invalid(NOT_OURS) from None
    return page.rows, page.older.text if page.older else None
