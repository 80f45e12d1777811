from datetime import datetime

from pydantic import BaseModel, Field

from accounts.ledger import models as ledger
from portal.api.access import ApiRequest
from portal.api.limits import USUAL_PAGE
from portal.api.models import Scope
from portal.api.paging import Cursor, Paged, newest_first
from portal.api.records import explanation_of
from portal.api.routing import Endpoints
from portal.api.values import Money, Number, PageSize, settled_line
from portal.pages.history.rows import entries_of, row_of, usage_of
from rating.records import Direction, Service

router = Endpoints("History")


class UsageRecord(BaseModel):
    id: str
    service: Service
    direction: Direction
    number: str
    country: str
    seconds: int
    bytes_up: int
    bytes_down: int
    count: int
    session: str


class Entry(BaseModel):
    id: int
    kind: ledger.Kind
    occurred_at: datetime
    recorded_at: datetime
    amount: Money = Field(description="Gross and exact. A charge is negative.")
    net: Money
    explanation: str
    corrects: int | None = Field(description="The entry that this one corrects.")
    record: UsageRecord | None = Field(
        description="Null for an entry that is not usage, and for usage past the retention."
    )


class History(Paged):
    entries: list[Entry]


@router.read("/lines/{line}/history", Scope.READ_HISTORY, History)
def read_history(
    request: ApiRequest, line: Number, cursor: Cursor = "", limit: PageSize = USUAL_PAGE
) -> History:
    """Every ledger entry of the line, newest first."""
    entries = entries_of(settled_line(line, now=request.now))
    rows, next_cursor = newest_first(entries, by="occurred_at", cursor=cursor, limit=limit)
    return History(entries=list(map(_entry, rows)), next_cursor=next_cursor)


def _entry(entry: ledger.Entry) -> Entry:
    if usage := usage_of(entry):
        record = UsageRecord.model_validate(usage.record, from_attributes=True)
        explanation = explanation_of(usage.record, usage.charge)
    else:
        row = row_of(entry)
        record, explanation = None, ": ".join(map(str, [row.title, *row.notes]))
    return Entry(
        id=entry.pk,
        kind=ledger.Kind(entry.kind),
        occurred_at=entry.occurred_at,
        recorded_at=entry.recorded_at,
        amount=entry.gross,
        net=entry.net,
        explanation=explanation,
        corrects=entry.corrects_id,
        record=record,
    )
