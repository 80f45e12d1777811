"""The packs that lines have, and what staff can do about them for a subscriber."""

import re
from datetime import datetime

from django import forms
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.packs.buying import buy_pack
from accounts.packs.catalogue import on_sale_for
from accounts.packs.holdings import holdings_of
from accounts.packs.models import Pack
from accounts.packs.quotes import Quote, quote_packs
from accounts.packs.renewing import switch_renewal
from accounts.subscribers.models import Line
from accounts.subscribers.words import say
from portal.backoffice.frame import (
    Action,
    Badge,
    Column,
    Done,
    Facts,
    Panel,
    Screen,
    Table,
    Text,
    action,
    list_url,
    panel,
    screen,
)
from portal.pages import formats
from portal.pages.packs.cards import card_of
from portal.pages.packs.contents import contents, period


def _name(pack: Pack) -> str:
    return say(pack.product.name)


def _state(pack: Pack) -> Badge:
    if pack.ends_at <= timezone.now():
        return Badge(_("Period over"))
    return Badge(_("Renews"), "good") if pack.renews else Badge(_("Does not renew"), "info")


@screen(Pack)
class Packs(Screen):
    name = "pack"
    title = _("Packs sold")
    icon = "package_2"
    line_field = "line"
    list_select_related = ["line"]
    columns = [
        Column(_("Pack"), _name),
        Column(_("Line"), "line"),
        Column(_("Runs from"), "starts_at"),
        Column(_("Runs until"), "ends_at"),
        Column(_("Pack fee"), "fee", numeric=True),
        Column(_("State"), _state),
    ]

    def heading(self, target: Pack) -> str:
        return f"{_name(target)}, {target.reference}"

    def search(self, rows: QuerySet[Pack], term: str) -> QuerySet[Pack] | None:
        if reference := re.fullmatch(r"PK-([0-9]{1,18})", term.upper()):
            return rows.filter(pk=reference[1])
        return super().search(rows, term)


@panel(Pack, order=10)
def as_sold(pack: Pack, now: datetime) -> Panel:
    return Panel(_("What was sold"), facts=contents(pack.product, pack.allowances))


@panel(Line, order=30)
def running_packs(line: Line, now: datetime) -> Panel:
    cards = {each.pack: card_of(each) for each in holdings_of(line, now=now)}

    def left(pack: Pack) -> list[str]:
        unlimited = (f"{label}: {_('no limit')}" for label in cards[pack].unlimited)
        return [*(f"{meter.label}: {meter.text}" for meter in cards[pack].meters), *unlimited]

    columns = [
        Column(_("Pack"), _name),
        Column(_("What is left"), left),
        Column(_("Runs until"), lambda pack: [pack.ends_at, _state(pack)]),
    ]
    return Panel(
        _("Packs"),
        table=Table(columns, cards, with_actions=True) if cards else None,
        empty=_("No pack is running."),
        more=list_url(Pack, line=line.pk),
    )


@action(Pack)
class CancelRenewal(Action[Pack]):
    name = "pack.cancel"
    title = _("Cancel renewal")
    intro = _("The paid period runs to its end. The subscriber gets an SMS.")
    icon = "event_busy"

    @classmethod
    def offered(cls, target: Pack, now: datetime) -> bool:
        return target.renews and now < target.ends_at

    def perform(self) -> Text:
        switch_renewal(pack=self.target, renews=False, now=self.now)
        return _("The pack will not renew.")


@action(Line)
class SellPack(Action[Line]):
    name = "line.sell_pack"
    title = _("Sell a pack")
    intro = _("Only when the subscriber asks for it. They pay the fee and get an SMS.")
    icon = "package_2"
    check_step = True

    quote = forms.ChoiceField(
        label=_("Pack"),
        widget=forms.RadioSelect,
        error_messages={"invalid_choice": _("The price or the terms have changed. Choose again.")},
    )

    def prepare(self) -> None:
        products = [each.product for each in on_sale_for(self.target, now=self.now)]
        quotes = quote_packs(self.target, products, now=self.now)
        self.quotes = {quote.digest: quote for quote in quotes}
        field = self.fields["quote"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [(digest, _label(quote)) for digest, quote in self.quotes.items()]

    def summary(self) -> Facts:
        quote = self.quotes[self.cleaned_data["quote"]]
        return [
            (_("Line"), self.target),
            (_("Pack"), _label(quote)),
            *contents(quote.product, quote.allowances),
            (_("Runs until"), quote.ends_at),
            (_("Pack fee"), quote.fee),
        ]

    def perform(self) -> Done:
        product = self.quotes[self.cleaned_data["quote"]].product
        pack = buy_pack(line=self.target, offer=product, key=self.key, now=self.now)
        return Done(_("The pack has been sold."), pack)


def _label(quote: Quote) -> str:
    product = quote.product
    return f"{say(product.name)}: {formats.money(product.fee)} {period(product)}"
