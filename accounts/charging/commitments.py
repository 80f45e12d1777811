"""Grants beside a line's other grants.

Each hold is rated onto the line's state as if all of it had been used. That one step reserves
money, allowances, the premium limit and the roaming cap.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from accounts.charging.state import load_states
from accounts.ledger.models import Hold
from accounts.subscribers.models import Line
from accounts.subscribers.reading import Reading, look_up
from rating.catalogue import Tariff
from rating.charges import Charge
from rating.engine import rate
from rating.engine.grants import Grant, Standing, grant, resized
from rating.money import ZERO, shown
from rating.records import Record
from rating.state import LineState

_HOLDS = """
    SELECT json_build_array(record_id, record) FROM ledger_hold
    WHERE line_id = %s AND record_id <> %s ORDER BY record_id
"""


class Commitments(NamedTuple):
    tariff: Tariff
    state: LineState
    """As the ledger has it, without the holds."""
    held: Sequence[Record]

    def grant(self, record: Record, standing: Standing, used: Record | None = None) -> Grant:
        if not self.held:
            return grant(record, self.tariff, self.state, standing, used)
        state, costs = self.after(self.held)
        if standing.funds is None:
            return grant(record, self.tariff, state, standing, used)
        funds = standing.funds - sum(costs)
        while True:
            granted = grant(record, self.tariff, state, replace(standing, funds=funds), used)
            if granted.charge is None or not granted.charge.gross:
                return granted
            # Whichever ends first takes what is left of a pack, and that can cost more in all.
            _, first = self.after([resized(record, granted.allowed, used), *self.held])
            excess = sum(first) - max(shown(standing.funds), sum(costs) + granted.charge.gross)
            if excess <= 0 or funds < 0:
                return granted
            funds = min(funds, granted.charge.gross) - excess

    def after(self, records: Iterable[Record]) -> tuple[LineState, list[Decimal]]:
        """The state once these records have been charged in turn, and what each would cost."""
        counters, sessions = dict(self.state.counters), dict(self.state.sessions)
        state, costs = replace(self.state, counters=counters, sessions=sessions), []
        for record in records:
            charge = rate(record, self.tariff, state)
            if isinstance(charge, Charge):
                state.apply(charge)
            costs.append(charge.gross if isinstance(charge, Charge) else ZERO)
        return state, costs


def load_commitments(line: Line, *records: Record, but: str = "") -> Commitments:
    """What is needed to rate these records beside the line's holds, `but` the one of this id."""
    return ask_commitments(Reading(), line, *records, but=but)()


def ask_commitments(
    reading: Reading, line: Line, *records: Record, but: str = "", may_travel: bool = True
) -> Callable[[], Commitments]:
    """Most lines have no holds, so the state that serves without any is asked for beside them."""
    holds: Mapping[str, Record] = look_up(
        _HOLDS, line.id, but, row=tuple[str, Record], into=dict, reading=reading
    )
    usage = [(line.id, record) for record in records]
    prepaid = [line.id] if line.tariff.kind == "prepaid" else []
    without_holds = load_states(usage, reading, may_travel=may_travel, prepaid=prepaid)

    def answer() -> Commitments:
        states, held = without_holds, list(holds.values())
        if held:
            states = load_states([(line.id, record) for record in (*records, *held)])
        return Commitments(line.tariff, states.get(line.id) or LineState(), held)

    return answer


def store_holds(line: Line, commitments: Commitments, *added: Record) -> list[Decimal]:
    """Price all of the line's holds, since each depends on the others, and give the added ones'."""
    records = [*commitments.held, *added]
    _, costs = commitments.after(records)
    holds = [
        Hold(record_id=record.id, line=line, record=msgspec.to_builtins(record), amount=cost)
        for record, cost in zip(records, costs, strict=True)
    ]
    Hold.objects.bulk_create(
        holds,
        update_conflicts=True,
        unique_fields=["record_id"],
        update_fields=["record", "amount"],
    )
    return costs[len(commitments.held) :]


def drop_hold(line: Line, record_id: str) -> None:
    Hold.objects.filter(pk=record_id).delete()
    store_holds(line, load_commitments(line))
