"""An option of the comparison in words."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.advice.comparing import Comparison
from accounts.advice.options import Option, Packs
from accounts.subscribers.models import Line
from accounts.subscribers.words import say
from portal.pages import formats


class Offer(NamedTuple):
    name: str
    terms: str
    total: Decimal
    saving: Decimal
    parts: list[tuple[str, Decimal]]
    notes: list[str]
    change: Literal["packs", "plan", "tariff"]
    is_partial: bool

    @property
    def excess(self) -> Decimal:
        return -self.saving


def offer_of(option: Option, comparison: Comparison, line: Line) -> Offer:
    deal, present = option.deal, comparison.present
    plan = say(deal.priced.plan.name) if deal.priced else ""
    return Offer(
        name=f"{deal.tariff.name} {plan}".strip(),
        terms=" · ".join(_terms(option, comparison.numbers)),
        total=option.total,
        saving=present.total - option.total,
        parts=[(label, amount) for label, amount in _parts(option) if amount],
        notes=list(_notes(option, comparison.numbers)),
        change="tariff" if deal.tariff is not line.tariff else _change_within(option, present),
        is_partial=bool(option.unpriced),
    )


def _change_within(option: Option, present: Option) -> Literal["packs", "plan"]:
    return "packs" if option.deal == present.deal else "plan"


def _terms(option: Option, numbers: int) -> Iterator[str]:
    deal = option.deal
    if deal.months:
        words = ngettext("%(n)d-month contract", "%(n)d-month contract", deal.months)
        yield words % {"n": deal.months}
    elif deal.priced:
        yield _("no fixed term")
    elif numbers > 1:
        yield _("each number on its own")
    yield from map(_packs_in_words, option.packs)
    if not (option.packs or deal.priced):
        yield _("no pack")


def _packs_in_words(packs: Packs) -> str:
    name = say(packs.product.name)
    if packs.product.recurring:
        return name if packs.times == 1 else f"{packs.times} × {name}"
    words = ngettext("%(name)s, bought once", "%(name)s, bought %(n)d times", packs.times)
    return words % {"name": name, "n": packs.times}


def _parts(option: Option) -> list[tuple[str, Decimal]]:
    spread = {"fee": formats.money(option.activation), "n": option.deal.activation_months}
    activation = ngettext(
        "Activation, %(fee)s over %(n)d month",
        "Activation, %(fee)s over %(n)d months",
        option.deal.activation_months,
    )
    return [
        (_("Plan fee"), option.deal.monthly),
        (activation % spread, option.activation_share),
        (_("Fees for packs"), option.pack_fees),
        (_("Usage paid by the price list"), option.usage),
        (_("Fees for extending validity"), option.extension_fees),
        (_("Usage with no price there"), option.unpriced_cost),
    ]


def _notes(option: Option, numbers: int) -> Iterator[str]:
    deal = option.deal
    if option.binds_months:
        yield _("The contract commits you to %(amount)s in all, whatever you use.") % {
            "amount": formats.money(option.commitment)
        }
    if deal.priced and (seats := deal.priced.plan.numbers) > numbers:
        yield ngettext(
            "This plan is for %(n)d number, and we counted its whole fee. That is %(each)s each.",
            "This plan is for %(n)d numbers, and we counted its whole fee. With all of them in "
            "use, that is %(each)s each.",
            seats,
        ) % {"n": seats, "each": formats.money(deal.monthly / seats)}
    if option.unpriced:
        yield ngettext(
            "This tariff has no price today for %(n)d of your records, so that service may not "
            "work. We counted it at your present price.",
            "This tariff has no price today for %(n)d of your records, so those services may not "
            "work. We counted them at your present prices.",
            option.unpriced,
        ) % {"n": option.unpriced}
