"""The operator's catalogue, and what it and the price lists put on sale for a line."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _
from pydantic import ValidationError

from accounts.packs.models import Listing
from accounts.packs.offers import Offer
from accounts.packs.products import NotOnSale, Product, printed_products, product_of
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from accounts.subscribers.tariffs import catalogue
from rating.catalogue import Tariff
from rating.catalogue.editions import Edition


class OnSale(NamedTuple):
    product: Product
    example: bool = False


class BadListing(Refused):
    def __init__(self, causes: Sequence[str]) -> None:
        words = _("The pack cannot be saved: %(causes)s.") % {"causes": "; ".join(causes)}
        super().__init__("bad_value", words)


def on_sale_for(line: Line, *, now: datetime) -> list[OnSale]:
    terms = line.tariff.terms_at(now)
    found = []
    for listing in Listing.objects.filter(on_sale=True, tariffs__contains=[line.tariff_id]):
        with suppress(NotOnSale):
            found.append(OnSale(product_of(listing.offer, terms), listing.example))
    return found + [OnSale(product) for product in printed_products(terms)]


def find_on_sale(line: Line, code: str, *, now: datetime) -> OnSale:
    for each in on_sale_for(line, now=now):
        if each.product.code == code:
            return each
    raise NotOnSale


@transaction.atomic
def save_listing(
    *, code: str, written: Mapping[str, object], is_new: bool, **more: object
) -> Listing:
    """Add or change a catalogue pack. `more` has `tariffs`, and any other fields of `Listing`."""
    bulk.take_turn("edit the pack catalogue")
    listing = Listing.objects.filter(code=code).first() or Listing(code=code)
    if is_new and listing.pk:
        raise BadListing([_("another pack has the code %(code)s") % {"code": code}])
    for name, value in {"written": dict(written), **more}.items():
        setattr(listing, name, value)
    try:
        causes = list(problems_with(listing.offer, listing.tariffs))
    except ValidationError as error:
        causes = [str(each.get("ctx", {}).get("error", each["msg"])) for each in error.errors()]
    if causes:
        raise BadListing(causes)
    listing.save()
    return listing


def problems_with(offer: Offer, tariff_ids: Sequence[str]) -> Iterator[str]:
    """What keeps a well-formed offer from being sold on these tariffs."""
    if not (offer.name or offer.timed):
        yield _("the pack needs a name")
    if not tariff_ids:
        yield _("say for which tariffs the pack is")
    for tariff_id in tariff_ids:
        if tariff := catalogue().get(tariff_id):
            yield from _problems_on(tariff, offer)
        else:
            words = {"tariff": tariff_id, "known": ", ".join(catalogue())}
            yield _("there is no tariff %(tariff)s, only %(known)s") % words


def timed_packs(tariff: Tariff) -> set[str]:
    packs = (pack for edition in _editions(tariff) for pack in edition.terms.packs.items())
    return {code for code, pack in packs if pack.kind == "timed"}


def _problems_on(tariff: Tariff, offer: Offer) -> Iterator[str]:
    editions = _editions(tariff)
    words = {"tariff": tariff.id, "code": offer.code, "timed": offer.timed}
    if offer.timed and offer.timed not in timed_packs(tariff):
        yield _("the tariff %(tariff)s has no timed pack %(timed)s") % words
    if any(offer.code == each.code for one in editions for each in printed_products(one.terms)):
        yield _("the price list of %(tariff)s already uses the code %(code)s") % words
    zones = {zone for one in editions for layer in one.layers for zone in layer.zones.values()}
    if not zones.issuperset(offer.zones):
        words["zones"] = ", ".join(sorted(zones))
        yield _("the roaming zones of %(tariff)s are %(zones)s") % words


def _editions(tariff: Tariff) -> list[Edition]:
    return [edition for day in tariff.change_dates if (edition := tariff.edition_on(day))]
