"""A charge while it is being worked out."""

from collections.abc import Callable

from rating import counters
from rating.allowances import UNLIMITED, Allowance
from rating.charges import Charge, Part, Payer, Signal
from rating.home import day_of, month_of
from rating.money import round_to_grosz, round_to_mote
from rating.prices import Price, Rate
from rating.records import Record
from rating.state import LineState


class Draft:
    """Collects parts and counter changes, and leaves the line's state as it is."""

    __slots__ = (
        "coarse",
        "counts",
        "fine",
        "parts",
        "price",
        "record",
        "signals",
        "state",
        "surchargeable",
    )

    def __init__(self, record: Record, price: Price, state: LineState) -> None:
        self.record = record
        self.price = price
        self.state = state
        self.parts: list[Part] = []
        self.counts: dict[str, int] = {}
        self.signals: tuple[Signal, ...] = ()
        self.coarse = 0
        """Shares that are added up and then rounded to a grosz."""
        self.fine = 0
        """Shares that are added afterwards, to 8 places."""
        self.surchargeable = 0

    @property
    def motes(self) -> int:
        return total_motes(self.coarse, self.fine)

    def bill(self, rate: Rate, quantity: int) -> None:
        if rate.exact:
            self.fine += rate.shares * quantity
        else:
            self.coarse += rate.shares * quantity
        self.note(rate, quantity)

    def note(
        self, rate: Rate, quantity: int, payer: Payer | None = None, *, band: bool = False
    ) -> None:
        """Adds a part, or adds to its like from an earlier day of the record."""
        if not quantity:
            return
        for part in self.parts:
            if part.rate is rate and part.payer == payer and part.band == band:
                merged = Part(rate, part.quantity + quantity, payer, band)
                self.parts = [merged if each is part else each for each in self.parts]
                return
        self.parts.append(Part(rate, quantity, payer, band))

    def count(self, scope: str, name: str, added: int) -> None:
        if added:
            key = counters.key(scope, name)
            self.counts[key] = self.counts.get(key, 0) + added

    def counted(self, scope: str, name: str) -> int:
        """A counter with this draft's own additions."""
        key = counters.key(scope, name)
        return self.state.counters.get(key, 0) + self.counts.get(key, 0)

    def take(self, allowance: Allowance, name: str, size: int, wanted: int) -> int:
        """Takes what is left, up to `wanted`, of one of an allowance's quantities."""
        key = counters.key(allowance.id, name)
        own = self.counts.get(key, 0)
        left = size - self.state.counters.get(key, 0) - own
        taken = wanted if wanted < left else left
        if taken <= 0:
            return 0
        self.counts[key] = own + taken
        if taken == left and size != UNLIMITED:
            self.signals += (Signal("allowance_used", key, payer=allowance.payer, what=name),)
        return taken

    def charge(self, motes: int | None = None) -> Charge:
        if self.surchargeable and self.state.surcharged is not None:
            month = month_of(day_of(self.record.started_at))
            self.count(month, counters.FAIR_USE, self.motes - self._motes_without_fair_use())
        return Charge(
            self.price,
            self.parts,
            total_motes(self.coarse, self.fine) if motes is None else motes,
            self.counts,
            self.surchargeable,
            signals=self.signals,
        )

    def _motes_without_fair_use(self) -> int:
        return motes_of([part for part in self.parts if part.rate.role != "fair_use"])


def total_motes(coarse: int, fine: int) -> int:
    return round_to_grosz(coarse) + round_to_mote(fine) if fine else round_to_grosz(coarse)


def motes_of(parts: list[Part]) -> int:
    fine = sum(part.shares for part in parts if part.rate.exact)
    return total_motes(sum(part.shares for part in parts) - fine, fine)


def largest(most: int, fits: Callable[[int], bool]) -> int:
    """The largest size up to `most` that fits, by halving; 0 if none does."""
    low, high = 0, most
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if fits(middle) else (low, middle - 1)
    return low
