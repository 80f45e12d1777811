"""A running pack as a page shows it."""

from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from accounts.packs.holdings import Holding, Stock
from accounts.packs.models import Pack
from accounts.subscribers.words import say
from portal.pages.packs.contents import LABELS, Fact, quantity, tier_fact
from rating import counters
from rating.allowances import UNLIMITED

_LOW_WHEN_LEFT_IS_ONE_IN = 10


class Meter(NamedTuple):
    label: str
    left: int
    size: int
    text: str
    tone: str


@dataclass(frozen=True)
class Card:
    pack: Pack
    name: str
    meters: list[Meter]
    unlimited: list[str]
    tiers_ahead: list[Fact]


def card_of(holding: Holding) -> Card:
    stocks = holding.stocks
    return Card(
        pack=holding.pack,
        name=say(holding.pack.product.name),
        meters=[_meter(stock) for stock in stocks if stock.size < UNLIMITED],
        unlimited=[str(LABELS[stock.what]) for stock in stocks if stock.size >= UNLIMITED],
        tiers_ahead=[tier_fact(tier) for tier in holding.tiers_ahead],
    )


def _meter(stock: Stock) -> Meter:
    what, size, left = stock
    text = _("%(left)s left of %(size)s") % {
        "left": quantity(what, left),
        "size": quantity(what, size),
    }
    is_eu = what == counters.EU_DATA
    tone = "warn" if left * _LOW_WHEN_LEFT_IS_ONE_IN <= size else "info" if is_eu else "brand"
    return Meter(_("EU data limit") if is_eu else str(LABELS[what]), left, size, text, tone)
