"""Tells a repeated opening of a line from one that contradicts it."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db.models import OuterRef, Subquery, Value
from django.db.models.functions import Concat

from accounts.ledger.models import Entry
from accounts.subscribers.models import Line
from accounts.subscribers.openings import Opening
from rating.home import day_of

OPENING_KEY_PREFIX = "opening:"


def find_differences(openings: Sequence[Opening]) -> list[list[str]]:
    """For each opening of an open line, the columns in which it says something else."""
    if not openings:
        return []
    entry = Entry.objects.filter(key=Concat(Value(OPENING_KEY_PREFIX), OuterRef("number")))
    lines = Line.objects.numbered(opening.number for opening in openings)
    rows = lines.annotate(balance=Subquery(entry.values("gross"))).values(
        *("number", "tariff_id", "opened_at", "balance"),
        *("subscriber__name", "subscriber__opening_email", "subscriber__reference"),
        *("validity__valid_until", "contract__plan_id", "contract__months"),
        *("contract__holder_number", "contract__billed_until_date"),
    )
    stored = {row["number"]: row for row in rows}
    return [_differences(opening, stored[opening.number]) for opening in openings]


def _differences(opening: Opening, line: Mapping[str, Any]) -> list[str]:
    given_and_stored = {
        "tariff": (opening.tariff_id, line["tariff_id"]),
        "name": (opening.name, line["subscriber__name"]),
        "email": (opening.email, line["subscriber__opening_email"]),
        "subscriber": (opening.reference, line["subscriber__reference"]),
        "balance": (opening.balance, line["balance"] or 0),
        "plan": (opening.plan_id, line["contract__plan_id"]),
        "contract_months": (opening.contract_months, line["contract__months"] or 0),
        "holder": (opening.holder, line["contract__holder_number"]),
        "billed_until": (opening.billed_until, line["contract__billed_until_date"]),
        "opened": (opening.opened_at and day_of(opening.opened_at), day_of(line["opened_at"])),
    }
    columns = [
        column
        for column, (given, stored) in given_and_stored.items()
        if given not in (None, "", stored)
    ]
    # Validity only ever moves on, so an earlier date is what the line may have opened with.
    valid_until = line["validity__valid_until"]
    if opening.valid_until and (valid_until is None or valid_until < opening.valid_until):
        columns.append("valid_until")
    return columns
