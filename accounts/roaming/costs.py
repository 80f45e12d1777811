"""What a service costs a line, as data that a notice can store and put into words later."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from msgspec import Struct
from msgspec.structs import replace

from rating.money import ZERO
from rating.prices import KB, Unit
from rating.wording import exact_volume, money, volume


class UnitPrice(Struct, frozen=True, array_like=True):
    price: Decimal
    unit: Unit
    per: int
    """Seconds, messages or kB."""

    def __str__(self) -> str:
        price = money(self.price)
        if self.unit == "second":
            per = f"{self.per} s" if self.per % 60 else f"{self.per // 60} min"
        elif self.unit in ("kB", "message_size"):
            per = exact_volume(self.per)
        elif self.per > 1:
            per = pgettext("roaming price", "%(count)d messages") % {"count": self.per}
        else:
            return price
        return f"{price}/{per.removeprefix('1 ')}"


class Cost(Struct, frozen=True, kw_only=True, omit_defaults=True):
    prices: tuple[UnitPrice, ...] = ()
    """They add up. With none, there is nothing to pay by the unit."""
    included: bool = False
    """A pack, a plan or a band that was paid for covers the use itself."""
    fee: Decimal = ZERO
    """Taken in advance, with the first byte."""
    kb: int = 0
    """For how much data this holds. 0 is without end."""
    is_eu_limit: bool = False
    blocks_after: bool = False

    def price_in_words(self) -> str:
        words = [str(price) for price in self.prices]
        if self.fee:
            words.insert(0, _("%(fee)s in advance") % {"fee": money(self.fee)})
        elif self.included:
            words.insert(0, pgettext("roaming price", "included"))
        return " + ".join(words) or pgettext("roaming price", "free")

    def size_in_words(self) -> str:
        size = volume(self.kb * KB)
        return _("%(size)s of the EU limit") % {"size": size} if self.is_eu_limit else size

    def __str__(self) -> str:
        price = self.price_in_words()
        if not self.kb:
            return price
        if self.is_eu_limit and not (self.prices or self.fee):
            return self.size_in_words()
        if self.prices and not (self.included or self.fee):
            return _("%(price)s for up to %(size)s") % {
                "price": price,
                "size": self.size_in_words(),
            }
        return f"{self.size_in_words()} ({price})"


def add_up(prices: Iterable[UnitPrice]) -> tuple[UnitPrice, ...]:
    """Prices of the same unit become one."""
    totals: dict[tuple[Unit, int], Decimal] = {}
    for one in prices:
        totals[one.unit, one.per] = totals.get((one.unit, one.per), ZERO) + one.price
    return tuple(UnitPrice(price, *unit) for unit, price in totals.items() if price)


def cost_in_words(cost: Cost | None) -> str:
    return pgettext("roaming price", "not available") if cost is None else str(cost)


def steps_in_words(steps: Sequence[Cost]) -> str:
    """Such as "5 MB (free), then 1 GB (49,00 zł in advance), then 0,004673 zł/100 kB"."""
    words = []
    for step in steps:
        words.append(str(step))
        if step.blocks_after:
            words.append(pgettext("roaming price", "a block"))
            break
    return pgettext("roaming price", ", then ").join(words) or pgettext(
        "roaming price", "not available"
    )


def first_steps(steps: Sequence[Cost]) -> tuple[Cost, ...]:
    """The steps up to the first price by the unit, which is as far as an SMS need look."""
    for index, step in enumerate(steps):
        if step.prices and not step.included:
            return (*steps[:index], replace(step, kb=0))
    return tuple(steps)
