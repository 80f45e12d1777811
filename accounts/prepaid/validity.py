"""Reading and moving the dates of accounts. Callers have caught up with the lines' agendas."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from typing import NamedTuple

from accounts.agenda.planning import plan_events
from accounts.prepaid.models import Validity
from accounts.prepaid.periods import Status, days_after, extended, status_by, status_on
from accounts.prepaid.steps import next_plans
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from accounts.subscribers.reading import Reading, look_up
from rating.home import day_of


class Extension(NamedTuple):
    line: Line
    days: int
    at: datetime


def status_of(line: Line, *, now: datetime) -> Status:
    """Of a prepaid line."""
    return status_on(Validity.objects.get(line=line), day_of(now))


def load_statuses(
    line_ids: Iterable[int], *, now: datetime, reading: Reading | None = None
) -> Mapping[int, Status]:
    """By line id, for those of the lines that are prepaid."""

    def by_line(found: list[tuple[int, date | None, date]]) -> dict[int, Status]:
        return {
            line_id: status_by(valid, passive, day_of(now)) for line_id, valid, passive in found
        }

    sql = f"""
        SELECT json_build_array(line_id, valid_until, passive_until) FROM prepaid_validity
        WHERE line_id = ANY({bulk.IDS})
    """
    ids = bulk.as_json(list(line_ids))
    return look_up(sql, ids, row=tuple[int, date | None, date], into=by_line, reading=reading)


def load_validities(line_ids: Iterable[int]) -> dict[int, Validity]:
    """By line id, for those of the lines that are prepaid."""
    found = Validity.objects.raw(
        f"SELECT * FROM prepaid_validity WHERE line_id = ANY({bulk.IDS})",
        [bulk.as_json(list(line_ids))],
    )
    return {validity.line_id: validity for validity in found}


def extend_validity(*, line: Line, days: int, at: datetime) -> None:
    """Make a locked line valid through the day of `at` plus `days`, unless it lasts longer."""
    extend_validities([Extension(line, days, at)])


def extend_validities(extensions: Sequence[Extension]) -> None:
    """The same for many lines. Nothing revives an expired account."""
    validities = load_validities(each.line.id for each in extensions) if extensions else {}
    changed: dict[int, datetime] = {}
    for line, days, at in extensions:
        old, day = validities.get(line.id), day_of(at)
        if old and status_on(old, day).state != "expired":
            new = extended(old, tariff=line.tariff, day=day, through=days_after(day, days))
            if new is not old:
                validities[line.id], changed[line.id] = new, at
    store_validities([validities[line_id] for line_id in changed])
    plan_events(plan for pk, at in changed.items() for plan in next_plans(validities[pk], after=at))


def store_validities(validities: Sequence[Validity]) -> None:
    if rows := [(v.line_id, v.start_date, v.valid_until, v.passive_until) for v in validities]:
        bulk.execute(
            f"""
            UPDATE prepaid_validity SET start_date = (item->>1)::date,
                valid_until = (item->>2)::date, passive_until = (item->>3)::date
            FROM {bulk.ROWS} WHERE line_id = (item->>0)::bigint
            """,
            bulk.as_json(rows),
        )
