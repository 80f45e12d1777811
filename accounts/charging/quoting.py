"""What would this cost? Answered by the engine that charges, and nothing changes."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from django.db import transaction
from msgspec import Struct
from msgspec.structs import replace

from accounts.agenda.catching_up import settle
from accounts.charging.authorising import standing_of
from accounts.charging.commitments import Commitments, load_commitments
from accounts.subscribers.models import Line
from rating.catalogue import Tariff
from rating.charges import Charge, Unrated
from rating.engine import rate
from rating.engine.grants import Grant, Standing, size_asked
from rating.records import Record
from rating.state import LineState


class Quote(Struct, frozen=True, kw_only=True):
    record: Record
    outcome: Charge | Unrated
    """Exactly what the ledger would take. What a block should have stopped is waived in it."""
    unblocked: Charge | Unrated
    """What all of it would cost with the line's blocks, limits and caps lifted."""
    grant: Grant
    """Whether it would be let through, and how much of it, beside what is reserved."""
    state: LineState
    standing: Standing
    """With `state`, the line as the record would find it."""

    @property
    def is_cut_short(self) -> bool:
        return self.grant.refused is None and self.grant.allowed < size_asked(self.record)


def quote(record: Record, on: Line | Tariff, *, now: datetime) -> Quote:
    """On a tariff alone, there are no packs, blocks or surcharges, and no end of money."""
    return quote_in_turn([record], on, now=now)[0]


def quote_in_turn(records: Sequence[Record], on: Line | Tariff, *, now: datetime) -> list[Quote]:
    """Each record finds the packs, limits and balance as the ones before it would leave them.

    Fees and renewals that fall due after `now` are not foreseen.
    """
    if not records:
        return []
    if isinstance(on, Tariff):
        return list(_in_turn(records, Commitments(on, LineState(), ()), Standing()))
    return list(_in_turn(records, *_look_at(on, records, now)))


@transaction.atomic
def _look_at(line: Line, records: Sequence[Record], now: datetime) -> tuple[Commitments, Standing]:
    """A fee or renewal that is overdue counts, as it would for a charge, and is then undone."""
    settle(line, now=now)
    commitments = load_commitments(line, *records)
    standing = standing_of(line, now=now)
    transaction.set_rollback(True)
    return commitments, standing


def _in_turn(
    records: Sequence[Record], commitments: Commitments, standing: Standing
) -> Iterator[Quote]:
    tariff, state, held = commitments
    for record in records:
        outcome = unblocked = rate(record, tariff, state)
        if isinstance(outcome, Charge) and outcome.waiver is not None:
            unblocked = rate(record, tariff, _without_blocks(state))
        yield Quote(
            record=record,
            outcome=outcome,
            unblocked=unblocked,
            grant=Commitments(tariff, state, held).grant(record, standing),
            state=state,
            standing=standing,
        )
        if isinstance(outcome, Charge):
            state = replace(state, counters=dict(state.counters), sessions=dict(state.sessions))
            state.apply(outcome)
            if standing.funds is not None:
                standing = replace(standing, funds=standing.funds - outcome.gross)


def _without_blocks(state: LineState) -> LineState:
    packs = [replace(pack, blocks_when_spent=False) for pack in state.allowances]
    return replace(state, allowances=packs, premium=None, roaming=None)
