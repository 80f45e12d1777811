"""Kinds of event. Each app declares its handlers in its `agenda.py`, which is loaded at start."""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import NamedTuple, Protocol

from accounts.subscribers.models import Line


class Due(NamedTuple):
    """An event that has fallen due on a line that is locked."""

    line: Line
    ref: str
    due_at: datetime


class Handler(Protocol):
    def __call__(self, events: Sequence[Due], /, *, now: datetime) -> None:
        """Handle events of different lines in bulk, each as of its `due_at`, and plan the next."""


class Kind(NamedTuple):
    handler: Handler
    rank: int


KINDS: dict[str, Kind] = {}


def handles(kind: str, *, rank: int = 50) -> Callable[[Handler], Handler]:
    """Of a line's events that are due at one moment, the lowest rank goes first."""

    def register(handler: Handler) -> Handler:
        if KINDS.setdefault(kind, Kind(handler, rank)).handler is not handler:
            raise TypeError(f"The kind of event {kind!r} is declared twice.")
        return handler

    return register
