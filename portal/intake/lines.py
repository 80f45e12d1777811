"""Opening the lines of a file's rows."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from accounts.charging.opening import Opened, open_lines
from accounts.postpaid.openings import member_reference
from accounts.prepaid.models import Validity
from accounts.subscribers.openings import Opening
from accounts.subscribers.refusals import Refused
from portal.files import LineEntry, LineRow
from portal.intake.tallies import NO_VALIDITY, REFUSED, Tally
from rating.home import start_of
from rating.money import ZERO


class Outcome(NamedTuple):
    row: LineRow
    result: Opened | Refused
    warning: str = ""


def open_rows(rows: Sequence[LineRow], *, now: datetime) -> list[Outcome]:
    opened = iter(open_lines([_opening(row.entry) for row in rows if row.entry], now=now))
    outcomes = [
        Outcome(row, next(opened) if row.entry else Refused("malformed", row.problem))
        for row in rows
    ]
    warnings = _warnings([number for each in outcomes if (number := _opened_with_money(each))])
    return [each._replace(warning=warnings.get(_opened_with_money(each), "")) for each in outcomes]


def count_outcomes(outcomes: Sequence[Outcome], tally: Tally) -> None:
    tally.rows += len(outcomes)
    for row, result, warning in outcomes:
        if isinstance(result, Refused):
            tally.note(REFUSED if row.entry else "malformed", row.position, result.message)
        elif result is Opened.BEFORE:
            tally.repeats += 1
        else:
            tally.taken += 1
            tally.gross += (row.entry and row.entry.balance) or ZERO
        if warning:
            tally.note(NO_VALIDITY, row.position, warning)


def _opened_with_money(outcome: Outcome) -> str:
    entry = outcome.row.entry
    if entry and outcome.result is Opened.NOW and (entry.balance or ZERO) > 0:
        return entry.line
    return ""


def _warnings(numbers: Sequence[str]) -> dict[str, str]:
    without = Validity.objects.filter(line__number__in=numbers, valid_until=None)
    return {
        number: f"{number} has a balance but no valid_until. Unless it is topped up, it cannot "
        f"make calls and expires after {last_date}."
        for number, last_date in without.values_list("line__number", "passive_until")
    }


def _opening(entry: LineEntry) -> Opening:
    return Opening(
        number=entry.line,
        tariff_id=entry.tariff,
        opened_at=start_of(entry.opened) if entry.opened else None,
        name=entry.name,
        email=entry.email,
        reference=member_reference(entry.subscriber or entry.holder, entry.line)
        if entry.holder
        else entry.subscriber,
        balance=entry.balance,
        valid_until=entry.valid_until,
        plan_id=entry.plan,
        contract_months=entry.contract_months,
        holder=entry.holder,
        billed_until=entry.billed_until,
    )
