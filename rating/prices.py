"""What a tariff says about one kind of record, before any quantity or state is known."""

from datetime import date
from decimal import Decimal
from functools import cached_property
from hashlib import blake2b
from typing import Literal, NamedTuple

import msgspec
from msgspec import Struct

from rating.money import SHARES_PER_MOTE, ZERO, to_motes

KB = 1024
KB_PER_MB = 1024
KB_PER_GB = 1024 * 1024

Area = Literal["home", "eu", "world"]
Unit = Literal["second", "call", "message", "message_size", "kB", "once"]
Role = Literal["usage", "roaming", "incoming", "premium", "overage", "fair_use", "regulator", "fee"]
PartyKind = Literal["ordinary", "special", "premium", "emergency", "top_up"]


class Text(NamedTuple):
    """A few words in each language of the interface."""

    en: str
    pl: str

    def say(self, language: str) -> str:
        return self.pl if language == "pl" else self.en


class Cite(Struct, frozen=True, omit_defaults=True):
    """Where in which price list something is printed."""

    price_list: str
    title: Text
    version: date
    clause: Text
    stand_in: bool = False
    row: str = ""
    """Names the cell of the table, for links."""


class Rate(Struct, frozen=True, kw_only=True, omit_defaults=True, dict=True):
    """A printed price, with its unit and its billing steps."""

    role: Role
    price: Decimal
    unit: Unit
    per: int = 1
    """How many units the price is for: 60 for a minute, 1024 for a MB."""
    first: int = 1
    step: int = 1
    size_kb: int = 0
    """Each started `size_kb` of a message counts as one unit."""
    exact: bool = False
    """Added after the rest has been rounded to a grosz."""
    cite: Cite | None = None

    @cached_property
    def shares(self) -> int:
        """The exact price of one unit."""
        return to_motes(self.price) * SHARES_PER_MOTE // self.per

    def billed(self, size: int, message_bytes: int = 0) -> int:
        """The units billed for so many seconds, messages or kB."""
        if self.size_kb:
            return size * (-(-message_bytes // (self.size_kb * KB)) or 1)
        if not size:
            return 0
        if self.unit == "call":
            return 1
        return self.first if size <= self.first else self.first + self.in_steps(size - self.first)

    def in_steps(self, units: int) -> int:
        return -(-units // self.step) * self.step


class Band(Struct, frozen=True):
    """So much data each calendar month for a fee paid on its first byte, before the unit price."""

    counter: str
    size_kb: int
    fee: Rate


class Party(Struct, frozen=True, omit_defaults=True):
    """The other end of a call or message."""

    group: str
    """A price list's group of numbers, or else what the numbering plans say."""
    kind: PartyKind = "ordinary"
    name: Text | None = None
    zone: str = ""


class Price(Struct, frozen=True, kw_only=True, omit_defaults=True, dict=True):
    """Every rate that a record of one kind, made in one zone to one kind of number, can meet."""

    tariff: str
    tariff_name: str
    vat_rate: Decimal = ZERO
    area: Area
    zone: str = ""
    party: Party
    rule: Cite
    legs: tuple[Rate, ...]
    in_packs: bool = False
    """Whether packs and plans may pay for the one leg."""
    separately: bool = False
    """Whether upload and download are each rounded up to the billing step."""
    bands: tuple[Band, ...] = ()
    overage: Rate | None = None
    regulator: Rate | None = None
    fair_use: Rate | None = None
    fair_use_only_in_packs: bool = False
    cut_off_seconds: int = 0

    @cached_property
    def rates(self) -> tuple[Rate, ...]:
        extras = (*(band.fee for band in self.bands), self.overage, self.regulator, self.fair_use)
        return (*self.legs, *(rate for rate in extras if rate is not None))

    @cached_property
    def digest(self) -> int:
        """Names the price by its content, as a signed 64-bit number."""
        content = blake2b(msgspec.json.encode(self), digest_size=8)
        return int.from_bytes(content.digest(), signed=True)
