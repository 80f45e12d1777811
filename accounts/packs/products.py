"""A pack as it is sold, with all that the tariff adds. Each purchase keeps its own copy."""

from decimal import Decimal
from typing import Literal

from django.utils.translation import gettext as _
from msgspec import Struct
from msgspec.structs import replace

from accounts.packs.offers import Offer
from accounts.subscribers.refusals import Refused
from rating.prices import Text
from rating.terms import Pack, Terms

_UNNAMED = Text("Pack", "Pakiet")


class Step(Struct, frozen=True):
    """A tier: more data for a partial fee."""

    data_kb: int
    fee: Decimal


class Product(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """Stored copies outlive releases, so a field added later needs a default."""

    code: str = ""
    name: Text
    kind: Literal["days", "timed", "monthly", "top_up"] = "days"
    fee: Decimal
    days: int | None = None
    """None for a pack that ends with the calendar month."""
    data_kb: int = 0
    seconds: int = 0
    sms: int = 0
    mms: int = 0
    open: bool = True
    zones: tuple[str, ...] = ()
    tiers: tuple[Step, ...] = ()
    recurring: bool = False
    validity_days: int | None = None

    @property
    def one_at_a_time(self) -> bool:
        """A second one beside it would be paid for twice by mistake, or be had for nothing."""
        return bool(self.code) and (self.recurring or bool(self.tiers) or not self.fee)


class NotOnSale(Refused):
    def __init__(self) -> None:
        super().__init__("unavailable", _("This pack is not on sale for this number."))


def product_of(offer: Offer, terms: Terms) -> Product:
    if offer.timed:
        return _timed(offer, terms)
    return Product(
        code=offer.code,
        name=offer.name or _UNNAMED,
        fee=offer.fee,
        days=offer.days,
        data_kb=offer.data_kb,
        seconds=offer.seconds,
        sms=offer.sms,
        mms=offer.mms,
        open=offer.open and not offer.zones,
        zones=offer.zones,
        tiers=tuple(Step(tier.data_kb, tier.fee) for tier in offer.tiers),
        recurring=offer.recurring,
        validity_days=offer.validity_days if terms.prepaid else None,
    )


def printed_products(terms: Terms) -> list[Product]:
    """The packs that a price list sells itself, fee and all."""
    packs = terms.packs.items()
    return [_printed(code, pack, pack.fee) for code, pack in packs if pack.fee is not None]


def _timed(offer: Offer, terms: Terms) -> Product:
    pack = terms.packs.get(offer.timed)
    if pack is None or pack.kind != "timed":
        raise NotOnSale
    return replace(
        _printed(offer.code, pack, offer.fee),
        name=offer.name or pack.name,
        recurring=offer.recurring,
        validity_days=offer.validity_days if terms.prepaid else None,
    )


def _printed(code: str, pack: Pack, fee: Decimal) -> Product:
    return Product(
        code=code,
        name=pack.name,
        kind=pack.kind,
        fee=fee,
        days=pack.days,
        data_kb=pack.data,
        open=not pack.zones,
        zones=pack.zones,
        recurring=pack.kind == "monthly",
    )
