"""What rerating is asked, and what it finds."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Q

from accounts.ledger.models import Kind
from rating.home import start_of
from rating.records import Record


@dataclass(frozen=True, kw_only=True)
class Selection:
    first_date: date
    end_date: date
    """The day after the last."""
    tariff_id: str = ""
    numbers: frozenset[str] = frozenset()

    @property
    def entries(self) -> Q:
        start, end = start_of(self.first_date), start_of(self.end_date)
        return Q(kind=Kind.USAGE, occurred_at__gte=start, occurred_at__lt=end)


class Difference(NamedTuple):
    record: Record
    paid: Decimal
    due: Decimal
    explanation: str


class Left(NamedTuple):
    """A charge that stays as it is, although the tariff no longer gives it."""

    record: Record
    paid: Decimal
    reason: str


@dataclass
class Findings:
    """Of one line."""

    records: int = 0
    without_details: int = 0
    differences: list[Difference] = field(default_factory=list)
    left: list[Left] = field(default_factory=list)
