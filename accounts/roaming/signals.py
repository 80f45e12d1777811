"""From the engine's signals about allowances and the cap to notices, with the price from now on."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from accounts.notices.kinds import Message
from accounts.notices.raising import Draft
from accounts.roaming.controls import load_opted_out
from accounts.roaming.costs import Cost, first_steps
from accounts.roaming.lines import AnyLine
from accounts.roaming.notices import AllowanceUsed, CapNear, DataBlocked, EuDataLow, EuDataUsed
from accounts.roaming.quotes import Quoter
from accounts.subscribers.tariffs import catalogue
from rating import counters
from rating.allowances import Allowance
from rating.charges import Signal
from rating.home import HOME, end_of_month
from rating.money import ZERO, shown
from rating.records import Record
from rating.state import LineState

Signalled = tuple[AnyLine, Record, Sequence[Signal], LineState]


class _Cause(NamedTuple):
    line: AnyLine
    record: Record
    signal: Signal
    state: LineState

    @property
    def is_optional(self) -> bool:
        """Opting out is about roaming, so a pack that runs out at home is still announced."""
        return self.signal.kind != DataBlocked.kind and self.record.country != HOME

    @property
    def pack(self) -> Allowance | None:
        payer = self.signal.payer
        return next((each for each in self.state.allowances if payer and each.id == payer.id), None)


def notices_for(uses: Sequence[Signalled], *, now: datetime) -> list[Draft]:
    """Each state has its record's charge applied. Premium signals are not this app's to word."""
    causes: dict[tuple[int, str, str], _Cause] = {}
    for line, record, signals, state in uses:
        for signal in signals:
            if signal.kind != "premium_limit_reached":
                cause = _Cause(line, record, signal, state)
                causes.setdefault((line.id, signal.kind, signal.key), cause)
    optional = {cause.line.id for cause in causes.values() if cause.is_optional}
    opted_out = load_opted_out(optional) if optional else set()
    return [
        Draft(
            cause.line.id,
            _message(cause),
            cause.signal.key,
            caused_at=cause.record.started_at,
            expires_at=now if causes.keys() & _overtaken_by(cause) else _ends_at(cause),
        )
        for cause in causes.values()
        if not (cause.is_optional and cause.line.id in opted_out)
    ]


def _overtaken_by(cause: _Cause) -> set[tuple[int, str, str]]:
    """Notices that make this one old news. Raised with one of them, it stays in the inbox."""
    line_id, key = cause.line.id, cause.signal.key
    pack_used = (line_id, AllowanceUsed.kind, counters.key(key, counters.DATA))
    match cause.signal.kind:
        case "eu_data_low":
            return {(line_id, EuDataUsed.kind, key), pack_used}
        case "eu_data_used":
            return {pack_used}
        case "roaming_cap_near":
            return {(line_id, DataBlocked.kind, key)}
        case "allowance_used" if cause.signal.payer:
            return {(line_id, DataBlocked.kind, cause.signal.payer.id)}
    return set()


def _ends_at(cause: _Cause) -> datetime:
    """A notice is moot once its pack or its month is over."""
    if pack := cause.pack:
        return pack.ends_at
    return end_of_month(cause.record.started_at)


def _message(cause: _Cause) -> Message:
    line, record, signal, state = cause
    if signal.kind == "roaming_cap_near":
        spent = shown(state.spent(counters.ROAMING_DATA, record.started_at))
        return CapNear(spent, signal.amount or ZERO)
    quoter = Quoter(catalogue()[line.tariff_id], state, record.country, record.started_at)
    if signal.kind == "allowance_used" and signal.payer:
        return AllowanceUsed(signal.payer.name, signal.what, _cost_after(quoter, record))
    steps = quoter.data_steps()
    if signal.kind == "eu_data_low":
        return EuDataLow(
            signal.left_kb, first_steps([step for step in steps if not step.is_eu_limit])
        )
    if signal.kind == "eu_data_used":
        return EuDataUsed(first_steps(steps))
    if pack := cause.pack:
        return DataBlocked(pack=pack.name, until=pack.ends_at, then=first_steps(steps))
    return DataBlocked(cap=signal.amount, then=first_steps(steps))


def _cost_after(quoter: Quoter, record: Record) -> tuple[Cost, ...]:
    if record.service == "data":
        return first_steps(quoter.data_steps())
    cost = quoter.cost(record.service)
    return () if cost is None else (cost,)
