"""Lets a higher layer answer for the records that it already knows, as live charging does."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Protocol

from accounts.charging.results import Result
from accounts.subscribers.locks import LockedLine
from rating.records import Record


class Claimant(Protocol):
    def __call__(
        self, records: Sequence[Record], lines: Mapping[str, LockedLine], /, *, now: datetime
    ) -> dict[int, Result]:
        """What became of those records that are its own, by position. The lines are locked."""


CLAIMANTS: list[Claimant] = []


def settle_claimed(
    records: Sequence[Record], lines: Mapping[str, LockedLine], *, now: datetime
) -> dict[int, Result]:
    results: dict[int, Result] = {}
    for claimant in CLAIMANTS:
        results |= claimant(records, lines, now=now)
    return results
