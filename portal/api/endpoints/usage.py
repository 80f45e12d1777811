from collections.abc import Mapping
from typing import Annotated, Literal

import msgspec
from pydantic import BaseModel, Field, WithJsonSchema

from accounts.charging.importing import import_at_once
from accounts.charging.models import Cause
from accounts.charging.results import Charged, Held, Result
from portal.api.access import ApiRequest
from portal.api.limits import RECORDS_IN_A_BATCH
from portal.api.models import Scope
from portal.api.problems import Problem
from portal.api.routing import Endpoints
from portal.api.values import Input, Money
from portal.files.errors import InvalidRow
from portal.files.usage import USAGE, record_from_fields
from rating.records import UsageRow

router = Endpoints("Usage")

_EXAMPLE = {
    "id": "cdr-1",
    "line": "600100200",
    "started_at": "2024-03-12T10:00:00+01:00",
    "service": "voice",
    "number": "601234567",
    "seconds": 65,
}
Fields = Annotated[
    dict[str, object],
    WithJsonSchema(
        {
            "type": "object",
            "description": f"A usage file's columns: {', '.join(USAGE.columns[:-1])}.",
            "examples": [_EXAMPLE],
        }
    ),
]


class Batch(Input):
    records: list[Fields] = Field(min_length=1, description=f"At most {RECORDS_IN_A_BATCH}.")


class RecordResult(BaseModel):
    id: str
    status: Literal["charged", "duplicate", "held"]
    charge: Money | None = None
    cause: Cause | None = None
    reason: str | None = None


class BatchResults(BaseModel):
    results: list[RecordResult] = Field(description="One for each record, in the order sent.")


@router.write("/usage", Scope.SEND_USAGE, BatchResults)
def send_usage(request: ApiRequest, body: Batch) -> BatchResults:
    """Charge usage that has happened, as a file's import does. A bad record is held for staff."""
    if len(body.records) > RECORDS_IN_A_BATCH:
        raise Problem(413, "too_large", f"A batch has at most {RECORDS_IN_A_BATCH} records.")
    rows = [_row(position, fields) for position, fields in enumerate(body.records, start=1)]
    results = import_at_once(rows, source=f"API: {request.caller.name}", now=request.now)
    return BatchResults(results=list(map(_result, rows, results)))


def _row(position: int, fields: Mapping[str, object]) -> UsageRow:
    texts = {
        name: value if isinstance(value, str) else msgspec.json.encode(value).decode()
        for name, value in fields.items()
        if value is not None
    }
    if not isinstance(fields.get("amount"), str | None):
        return UsageRow(position, texts, None, 'amount is not a string. Write it like "12.50".')
    try:
        return UsageRow(position, texts, record_from_fields(fields))
    except InvalidRow as error:
        return UsageRow(position, texts, None, str(error))


def _result(row: UsageRow, result: Result) -> RecordResult:
    record_id = row.fields.get("id", "")
    if isinstance(result, Charged):
        return RecordResult(id=record_id, status="charged", charge=result.charge.gross)
    if isinstance(result, Held):
        return RecordResult(id=record_id, status="held", cause=result.cause, reason=result.reason)
    return RecordResult(id=record_id, status="duplicate")
