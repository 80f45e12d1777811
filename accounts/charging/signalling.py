"""Turns what rating signals into notices, in the transaction of their cause."""

from collections.abc import Sequence
from datetime import datetime

from accounts.notices.raising import raise_notices
from accounts.premium import signals as premium
from accounts.roaming import signals as roaming
from accounts.subscribers.locks import LockedLine
from rating.charges import Signal
from rating.records import Record
from rating.state import LineState

Signalled = tuple[LockedLine, Record, Sequence[Signal], LineState]


def raise_signals(uses: Sequence[Signalled], *, now: datetime) -> None:
    drafts = [
        draft
        for line, record, signals, _ in uses
        for draft in premium.notices_for(line, record, signals, now=now)
    ]
    raise_notices(drafts=[*drafts, *roaming.notices_for(uses, now=now)], now=now)
