"""Buying a pack."""

from datetime import datetime

from django.utils.translation import gettext as _

from accounts.agenda.catching_up import settled
from accounts.ledger.posting import KeyReused
from accounts.notices.raising import raise_notice
from accounts.packs.models import Pack
from accounts.packs.notices import Bought
from accounts.packs.offers import Offer
from accounts.packs.products import NotOnSale, Product, product_of
from accounts.packs.selling import Sale, find_obstacles, start_packs
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from accounts.subscribers.words import say_moment


def buy_pack(*, line: Line, offer: Offer | Product, key: str, now: datetime) -> Pack:
    """Start a pack now. The same key again gives the first purchase, and takes no more money."""
    with settled(line, now=now) as line:
        terms = line.tariff.terms_at(now)
        product = product_of(offer, terms) if isinstance(offer, Offer) else offer
        sale = Sale(line, product, now, f"pack:{key}")
        if earlier := Pack.objects.filter(key=sale.key).first():
            if (earlier.line_id, earlier.product) != (line.id, product):
                raise KeyReused(key)
            return earlier
        if obstacle := obstacle_to(sale):
            raise obstacle
        [pack] = start_packs([sale], now=now)
        message = Bought(product.name, pack.fee, pack.ends_at, pack.renews)
        raise_notice(line=line, message=message, key=pack.scope, now=now, expires_at=pack.ends_at)
        return pack


def obstacle_to(sale: Sale) -> Refused | None:
    """Why a purchase would be refused, for a page to say before anybody confirms it."""
    line, product = sale.line, sale.product
    if line.tariff.edition_at(sale.at) is None:
        return NotOnSale()
    unended = Pack.objects.filter(line=line, code=product.code, ends_at__gt=sale.at)
    if product.one_at_a_time and (held := unended.first()):
        words = _("You already have this pack, until %(end)s.")
        return Refused("already_held", words % {"end": say_moment(held.ends_at)})
    return find_obstacles([sale])[0]
