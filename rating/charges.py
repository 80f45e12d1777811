"""What rating a record gives: a charge with its parts, or the reason why there is no price."""

from datetime import date
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from rating.money import from_motes, net_of, round_to_mote
from rating.prices import Cite, Price, Rate, Text

Block = Literal[
    "premium_blocked",
    "premium_unit_limit",
    "payment_limit",
    "premium_limit",
    "roaming_data_blocked",
]
SignalKind = Literal[
    "allowance_used",
    "eu_data_low",
    "eu_data_used",
    "premium_limit_reached",
    "roaming_cap_near",
    "roaming_data_blocked",
]


class Payer(Struct, frozen=True, array_like=True, gc=False):
    """The pack or plan that paid for a part."""

    id: str
    name: Text


class Part(Struct, frozen=True, gc=False):
    rate: Rate
    quantity: int
    """In the rate's units, after rounding up to its billing steps."""
    payer: Payer | None = None
    band: bool = False
    """The quantity came out of the monthly band whose fee is `rate`."""

    @property
    def shares(self) -> int:
        return 0 if self.payer or self.band else self.rate.shares * self.quantity

    @property
    def amount(self) -> Decimal:
        return from_motes(round_to_mote(self.shares))


class Waiver(Struct, frozen=True, array_like=True):
    """The part of a record that should have been blocked, and so is not billed."""

    reason: Block
    allowed: int
    """The seconds, messages or kB that were allowed, and are billed."""
    amount: Decimal


class Signal(Struct, frozen=True):
    """A notice that a charge calls for. It is due once for each line, kind and key."""

    kind: SignalKind
    key: str
    amount: Decimal | None = None
    """The limit or cap concerned."""
    payer: Payer | None = None
    """The pack concerned."""
    what: str = ""
    """Which of its allowances ran out: one of the counter names in `rating.counters`."""
    left_kb: int = 0


SessionKey = tuple[date, str]
"""A Polish day, and the session's name."""


class Session(Struct, frozen=True, array_like=True, gc=False):
    """A data session's totals on one Polish day. The sums in shares can outgrow 64 bits."""

    bytes_up: int = 0
    bytes_down: int = 0
    coarse_shares: int = 0
    fine_shares: int = 0


class Charge(Struct, gc=False):
    price: Price
    parts: list[Part]
    motes: int
    counts: dict[str, int] = {}
    """What the record added to the line's counters."""
    surchargeable: int = 0
    """The units on which a fair-use surcharge falls, if one is or later comes into force."""
    continued: bool = False
    """The record goes on with a data session, and pays only what it adds to the session's total."""
    waiver: Waiver | None = None
    sessions: dict[SessionKey, Session] = {}
    signals: tuple[Signal, ...] = ()

    @property
    def gross(self) -> Decimal:
        return from_motes(self.motes)

    @property
    def vat_rate(self) -> Decimal:
        return self.price.vat_rate

    @property
    def net(self) -> Decimal:
        return net_of(self.gross, self.price.vat_rate)

    @property
    def rounding(self) -> Decimal:
        """What rounding added to the sum of the parts."""
        return from_motes(self.motes - sum(round_to_mote(part.shares) for part in self.parts))


class Unrated(Struct, frozen=True):
    """A valid record for which the tariff has no price."""

    reason: Literal["no_version", "no_price", "unavailable"]
    tariff_name: str
    cite: Cite | None = None
    """The clause that rules the service out."""
    first_date: date | None = None
