"""What a subscriber has chosen to block or limit, as it stood at each moment.

Records arrive late, so each is judged by the settings in force when it started.
"""

from bisect import bisect_right
from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal
from typing import Generic, Literal, TypeVar, get_args

from msgspec import Struct

from rating.home import day_of, month_of
from rating.terms import RoamingDataCap

T = TypeVar("T")

PremiumKind = Literal["voice", "sms", "mms", "wap"]
PREMIUM_KINDS: tuple[PremiumKind, ...] = get_args(PremiumKind)


class Dated(Generic[T]):
    """A value and its later changes, which come in time order."""

    __slots__ = ("_moments", "_values")

    def __init__(self, first: T, changes: Iterable[tuple[datetime, T]] = ()) -> None:
        self._moments: list[datetime] = []
        self._values = [first]
        for moment, value in changes:
            self._moments.append(moment)
            self._values.append(value)

    def at(self, moment: datetime) -> T:
        return self._values[bisect_right(self._moments, moment)]


class PremiumControls(Struct, frozen=True, kw_only=True):
    limit: Decimal | None = None
    """For a calendar month. None is the tariff's default."""
    unit_limit: Decimal | None = None
    blocks: frozenset[PremiumKind] = frozenset()
    total_block: bool = False


class RoamingControls(Struct, frozen=True, kw_only=True):
    cap: Decimal | None = None
    """For a calendar month's roaming data. None is the tariff's own."""
    no_cap: bool = False
    unblocks: tuple[datetime, ...] = ()
    """When the subscriber asked to go on past the cap."""
    data_off: bool = False
    roaming_off: bool = False

    def cap_at(self, moment: datetime, terms: RoamingDataCap | None) -> Decimal | None:
        """The cap in force: each unblock adds it once more, and the last one lifts it."""
        amount = self.cap if self.cap is not None or terms is None else terms.amount
        if self.no_cap or amount is None:
            return None
        month = month_of(day_of(moment))
        unblocks = sum(at <= moment and month_of(day_of(at)) == month for at in self.unblocks)
        return amount * (unblocks + 1) if unblocks < (terms.blocks if terms else 1) else None
