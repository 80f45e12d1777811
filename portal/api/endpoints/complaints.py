from datetime import date, datetime
from decimal import Decimal
from typing import Literal

from pydantic import BaseModel, Field

from accounts.complaints import filing, queries
from accounts.complaints import models as stored
from accounts.ledger.models import Entry
from accounts.subscribers.models import Line
from portal.api.access import ApiRequest
from portal.api.limits import USUAL_PAGE
from portal.api.models import Scope
from portal.api.paging import Cursor, Paged, newest_first
from portal.api.problems import Problem, invalid
from portal.api.routing import Endpoints
from portal.api.values import Amount, Input, Money, Number, PageSize, find_line, settled_line

router = Endpoints("Complaints")

Kind = Literal["billing", "fair_use"]
"""Not `stored.Kind`: OpenAPI names an enum by its class, and the ledger has a `Kind`."""


class NewComplaint(Input):
    kind: Kind
    channel: stored.Channel = Field(description="How it reached you. It decides how we answer.")
    text: str = Field(min_length=1, max_length=10_000)
    entry: int | None = Field(None, description="The id of the disputed charge in the history.")
    claimed: Amount | None = None
    received_date: date | None = Field(
        None, description="Deadlines run from it. By default, today."
    )
    postal_address: str = Field("", max_length=500)


class Complaint(BaseModel):
    reference: str
    kind: Kind
    channel: stored.Channel
    text: str
    entry: int | None
    claimed: Money
    received_date: date
    due_date: date = Field(description="The last day for the answer.")
    outcome: stored.Outcome | None = Field(description="Null while it is open.")
    answer: str
    answered_at: datetime | None
    refunded: Money


class Complaints(Paged):
    complaints: list[Complaint]


@router.write("/lines/{line}/complaints", Scope.FILE_COMPLAINTS, Complaint, status=201)
def file_complaint(request: ApiRequest, line: Number, body: NewComplaint) -> Complaint:
    """Log a subscriber's complaint. Staff answer it in the back office."""
    found = find_line(line)
    complaint = filing.file_complaint(
        line=found,
        kind=body.kind,
        channel=body.channel,
        text=body.text,
        entry=None if body.entry is None else _entry(found, body.entry),
        claimed=None if body.claimed is None else Decimal(body.claimed),
        received_date=body.received_date,
        postal_address=body.postal_address,
        # One logged after its deadline is upheld and refunded at once, which is for staff to do.
        limit=Decimal(0),
        now=request.now,
    )
    return _complaint(complaint)


@router.read("/lines/{line}/complaints", Scope.READ_COMPLAINTS, Complaints)
def list_complaints(
    request: ApiRequest, line: Number, cursor: Cursor = "", limit: PageSize = USUAL_PAGE
) -> Complaints:
    """The line's complaints, newest first."""
    complaints = settled_line(line, now=request.now).complaints.all()
    rows, next_cursor = newest_first(complaints, by="logged_at", cursor=cursor, limit=limit)
    return Complaints(complaints=list(map(_complaint, rows)), next_cursor=next_cursor)


@router.read("/lines/{line}/complaints/{reference}", Scope.READ_COMPLAINTS, Complaint)
def read_complaint(request: ApiRequest, line: Number, reference: str) -> Complaint:
    complaints = settled_line(line, now=request.now).complaints.all()
    found = complaints.filter(pk=queries.id_in(reference) or 0).first()
    if found is None:
        raise Problem(404, "unknown_complaint", "The line has no complaint of this reference.")
    return _complaint(found)


def _entry(line: Line, entry_id: int) -> Entry:
    entry = line.entries.filter(pk=entry_id).first()
    if entry is None:
        raise invalid(("entry", "The line's history has no such entry."))
    return entry


def _complaint(complaint: stored.Complaint) -> Complaint:
    differently_kept = {
        "reference": complaint.reference,
        "entry": complaint.entry_id,
        "outcome": complaint.outcome or None,
    }
    return Complaint.model_validate(vars(complaint) | differently_kept)
