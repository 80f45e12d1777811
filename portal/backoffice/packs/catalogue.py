"""The catalogue's list and the page of one pack in it."""

from datetime import datetime

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from accounts.packs.models import Listing, Pack
from accounts.packs.periods import allowances_of
from accounts.packs.products import NotOnSale, product_of
from accounts.subscribers.tariffs import catalogue
from accounts.subscribers.words import say
from portal.backoffice.frame import (
    Badge,
    Column,
    Facts,
    Option,
    Panel,
    Screen,
    Section,
    Tile,
    by_option,
    capped_count,
    panel,
    screen,
)
from portal.pages.packs.contents import contents, period
from rating.terms import Terms


def name_of(listing: Listing) -> str:
    offer = listing.offer
    return say(offer.name) if offer.name else offer.timed


def _period(listing: Listing) -> object:
    offer = listing.offer
    return _("as the tariff says") if offer.timed else period(product_of(offer, Terms()))


def _state(listing: Listing) -> list[Badge]:
    state = Badge(_("On sale"), "good") if listing.on_sale else Badge(_("Withdrawn from sale"))
    return [state, Badge(_("Example"), "info")] if listing.example else [state]


@screen(Listing)
class Catalogue(Screen):
    name = "listing"
    title = _("Pack catalogue")
    icon = "storefront"
    section = Section.OPERATIONS
    intro = _(
        "A change here affects only later purchases. Packs that a price list prints with a fee"
        " are on sale without being listed here."
    )
    ordering = ["position", "id"]
    search_fields = ["code", "written__name"]
    list_filter = [
        by_option(
            _("State"),
            "sale",
            {
                "on": Option(_("On sale"), Q(on_sale=True)),
                "off": Option(_("Withdrawn from sale"), Q(on_sale=False)),
            },
        )
    ]
    columns = [
        Column(_("Pack"), name_of),
        Column(_("Pack code"), "code"),
        Column(_("For tariffs"), lambda listing: ", ".join(listing.tariffs)),
        Column(_("Runs"), _period),
        Column(_("Pack fee"), "offer.fee", numeric=True),
        Column(_("State"), _state),
    ]

    def heading(self, target: Listing) -> str:
        return name_of(target)


@panel(Listing, order=10)
def as_sold_today(listing: Listing, now: datetime) -> list[Panel | Tile]:
    """The EU data limit comes from each tariff's own table."""
    running = capped_count(Pack.objects.filter(code=listing.code).running(now))
    tariffs = (tariff for tariff in catalogue().values() if tariff.id in listing.tariffs)
    return [
        Tile(_("Running now"), running),
        *(
            Panel(
                tariff.name,
                facts=_gives(listing, tariff.terms_at(now), now),
                empty=_("The tariff's terms do not offer this pack today."),
            )
            for tariff in tariffs
        ),
    ]


def _gives(listing: Listing, terms: Terms, now: datetime) -> Facts:
    try:
        product = product_of(listing.offer, terms)
    except NotOnSale:
        return ()
    allowances = allowances_of(product, scope="", starts_at=now, terms=terms, in_group=False)
    return contents(product, allowances)
