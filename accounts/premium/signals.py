"""The notice that a charge or a refusal at the monthly limit calls for."""

from collections.abc import Iterable
from datetime import datetime

from accounts.notices.raising import Draft
from accounts.premium.notices import LimitReached
from accounts.subscribers.locks import LockedLine
from rating.charges import Signal
from rating.home import end_of_month
from rating.records import Record


def notices_for(
    line: LockedLine, record: Record, signals: Iterable[Signal], *, now: datetime
) -> list[Draft]:
    """A signal's key is its month and limit level. A past month's notice is not worth an SMS."""
    return [
        Draft(
            line.id,
            LimitReached(signal.amount),
            signal.key,
            caused_at=min(record.started_at, now),
            expires_at=end_of_month(record.started_at),
        )
        for signal in signals
        if signal.kind == "premium_limit_reached" and signal.amount is not None
    ]
