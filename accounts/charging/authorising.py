"""May this start, and for how long? Nothing is charged."""

from collections.abc import Callable
from datetime import datetime

from accounts.agenda.catching_up import settled
from accounts.charging.commitments import Commitments, load_commitments
from accounts.charging.signalling import raise_signals
from accounts.ledger.balances import load_balances
from accounts.prepaid.validity import load_statuses
from accounts.services.bars import load_bars
from accounts.subscribers.locks import LockedLine
from accounts.subscribers.models import Line
from accounts.subscribers.reading import Reading
from rating.engine.grants import Grant, Standing, grant
from rating.money import ZERO
from rating.records import Record


def authorise(record: Record, *, now: datetime) -> Grant:
    """A first refusal by a limit raises that limit's notice, as a charge would."""
    line = Line.objects.filter(number=record.line).first()
    if line is None:
        return Grant("unavailable")
    with settled(line, now=now) as line:
        return authorise_locked(line, record, load_commitments(line, record), now=now)


def authorise_locked(
    line: Line,
    record: Record,
    commitments: Commitments,
    *,
    now: datetime,
    standing: Standing | None = None,
    used: Record | None = None,
) -> Grant:
    """A limit that only reservations have filled refuses too, but raises no notice."""
    standing, state = standing or standing_of(line, now=now), commitments.state
    granted = commitments.grant(record, standing, used)
    if granted.signals and (signals := grant(record, line.tariff, state, standing, used).signals):
        raise_signals([(LockedLine.of(line), record, signals, state)], now=now)
    return granted


def standing_of(line: Line, *, now: datetime) -> Standing:
    return ask_standing(Reading(), line, now=now)()


def ask_standing(reading: Reading, line: Line, *, now: datetime) -> Callable[[], Standing]:
    bars = load_bars([line.id], reading)
    if line.tariff.kind == "postpaid":
        return lambda: Standing(bars=bars.get(line.id, frozenset()))
    statuses = load_statuses([line.id], now=now, reading=reading)
    balances = load_balances([line.id], reading)
    return lambda: Standing(
        validity=statuses[line.id].state,
        funds=balances.get(line.id, ZERO),
        bars=bars.get(line.id, frozenset()),
    )
