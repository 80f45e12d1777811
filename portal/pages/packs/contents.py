"""What a pack gives, in words."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from accounts.packs.products import Product
from portal.pages import formats
from rating import counters
from rating.allowances import UNLIMITED, Allowance
from rating.prices import KB, KB_PER_GB

LABELS = {
    counters.DATA: gettext_lazy("Data"),
    counters.EU_DATA: gettext_lazy("Of which in the EU"),
    "voice": gettext_lazy("Calls"),
    "sms": gettext_lazy("SMS"),
    "mms": gettext_lazy("MMS"),
}


class Fact(NamedTuple):
    label: str
    value: str


def quantity(what: str, amount: int) -> str:
    if amount >= UNLIMITED:
        return _("no limit")
    if what in (counters.DATA, counters.EU_DATA):
        return formats.volume(amount * KB) if amount else f"0{formats.NO_BREAK}GB"
    if what == "voice":
        minutes, seconds = divmod(amount, 60)
        words = f"{minutes} min {seconds} s" if seconds else f"{minutes} min"
        return words.replace(" ", formats.NO_BREAK)
    return str(amount)


def period(product: Product) -> str:
    if product.days is None:
        return _("each calendar month") if product.recurring else _("until the month ends")
    if product.recurring:
        words = ngettext("every %(days)d day", "every %(days)d days", product.days)
    else:
        words = ngettext("for %(days)d day", "for %(days)d days", product.days)
    return words % {"days": product.days}


def contents(product: Product, allowances: Sequence[Allowance]) -> list[Fact]:
    return list(_contents(product, allowances))


def _contents(product: Product, allowances: Sequence[Allowance]) -> Iterator[Fact]:
    first, *tiers = allowances
    if first.data:
        yield Fact(str(LABELS[counters.DATA]), quantity(counters.DATA, first.data))
        if not first.zones:
            yield Fact(str(LABELS[counters.EU_DATA]), _in_the_eu(first))
    for tier in tiers:
        yield tier_fact(tier)
    for service in ("voice", "sms", "mms"):
        if first.size(service):
            yield Fact(str(LABELS[service]), quantity(service, first.size(service)))
    if free := first.free_units:
        parts = (
            quantity("voice", free["voice"]),
            f"{free['sms']} SMS",
            quantity("data", free["data"]),
        )
        yield Fact(_("Free of surcharges in the EU"), ", ".join(parts))
    if product.zones:
        yield Fact(_("Only in roaming zones"), ", ".join(product.zones))
    if days := product.validity_days:
        words = ngettext("at least %(days)d day", "at least %(days)d days", days)
        yield Fact(_("Account validity"), words % {"days": days})


def tier_fact(tier: Allowance) -> Fact:
    words = {"size": quantity(counters.DATA, tier.data), "eu": _in_the_eu(tier)}
    label = _("Next %(size)s") if tier.zones else _("Next %(size)s (in the EU: %(eu)s)")
    return Fact(label % words, f"+{formats.money(tier.opening_fee)}")


def _in_the_eu(allowance: Allowance) -> str:
    if allowance.eu_data is None or allowance.eu_data == allowance.data:
        return _("all of it")
    gigabytes = f"{Decimal(allowance.eu_data) / KB_PER_GB:.2f}"  # As the price lists print it.
    return f"{gigabytes.replace('.', ',').removesuffix(',00')}{formats.NO_BREAK}GB"
