"""Minutes, messages and data that a pack or a plan gives for a period."""

from datetime import datetime
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from rating.charges import Payer
from rating.money import ZERO
from rating.prices import Area, Text
from rating.terms import Terms

UNLIMITED = 10**18


class Allowance(Struct, frozen=True, kw_only=True):
    id: str
    """The scope of its counters, such as `pack-17`. Unique within a line."""
    name: Text
    starts_at: datetime
    ends_at: datetime
    voice: int = 0
    """In seconds."""
    sms: int = 0
    mms: int = 0
    data: int = 0
    """In kB."""
    eu_data: int | None = None
    """The EU data limit in kB. None when the pack is not open, and so is whole in the EU zone."""
    eu_ends_at: datetime | None = None
    """When the EU data limit lapses, if that is before the allowance does."""
    zones: frozenset[str] = frozenset()
    """Makes it a roaming pack, which works in these zones only and is used first."""
    blocks_when_spent: bool = False
    """Once spent it blocks data in its zones, until it ends or the subscriber lifts the block."""
    unblocked_at: datetime | None = None
    opening_fee: Decimal = ZERO
    """Makes it a later tier of a pack: begun, for this fee, only when all else is spent."""
    tier: int = 0
    free_units: dict[str, int] = {}
    """By service: what it gives in the EU zone free of the regulator's surcharges."""

    @property
    def payer(self) -> Payer:
        return Payer(self.id, self.name)

    @property
    def turn(self) -> tuple[bool, datetime, datetime, int, str]:
        """Roaming packs are used first, then the one that ends first."""
        return (not self.zones, self.ends_at, self.starts_at, self.tier, self.id)

    def size(self, service: str) -> int:
        size: int = getattr(self, service)
        return size

    def runs_at(self, moment: datetime) -> bool:
        return self.starts_at <= moment < self.ends_at

    def works_in(self, area: Area, zone: str) -> bool:
        return zone in self.zones if self.zones else area != "world"

    def blocks_at(self, moment: datetime) -> bool:
        return self.blocks_when_spent and (self.unblocked_at is None or moment < self.unblocked_at)

    def eu_limit_at(self, moment: datetime) -> int:
        if self.eu_ends_at is not None and moment >= self.eu_ends_at:
            return 0
        return self.data if self.eu_data is None else self.eu_data


def with_eu_limit(allowance: Allowance, fee: Decimal, terms: Terms) -> Allowance:
    """An open pack: its fee sets how much of its data may be used in the EU zone."""
    if terms.eu_data_limits is None:
        return allowance
    return replace(allowance, eu_data=terms.eu_data_limits.limit_kb(fee, allowance.data))


def with_free_units(allowance: Allowance, days: int, terms: Terms) -> Allowance:
    """A pack sold for so many days, with the surcharge-free units that it qualifies for."""
    free = terms.free_units
    if (
        free is None
        or days < free.min_days
        or allowance.voice != UNLIMITED
        or UNLIMITED not in (allowance.sms, allowance.mms)
        or not allowance.data
    ):
        return allowance
    return replace(allowance, free_units={"voice": free.voice, "sms": free.sms, "data": free.data})
