"""May this start, and for how long? Nothing is charged."""

from datetime import datetime

from accounts.agenda.catching_up import settled
from accounts.charging.commitments import Commitments, load_commitments
from accounts.charging.signalling import raise_signals
from accounts.ledger.balances import balance_of
from accounts.prepaid.validity import status_of
from accounts.services.bars import load_bars
from accounts.subscribers.locks import LockedLine
from accounts.subscribers.models import Line
from rating.engine.grants import Grant, Standing, grant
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
    bars = load_bars([line.id]).get(line.id, frozenset())
    if line.tariff.kind == "postpaid":
        return Standing(bars=bars)
    return Standing(validity=status_of(line, now=now).state, funds=balance_of(line), bars=bars)
