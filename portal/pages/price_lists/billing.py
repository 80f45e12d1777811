"""A rule's price and how it is billed, in words."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from portal.pages import formats
from portal.pages.price_lists.words import sentence
from rating.catalogue.rules import HOME, Rule
from rating.listing.tables import Entry
from rating.prices import KB, Rate
from rating.wording import money, rate_in_words, steps_in_words


def amount(rate: Rate) -> str:
    return _or_free(rate.price)


def unit(rate: Rate) -> str:
    """Such as "a minute"."""
    if not rate.price:
        return ""
    return rate_in_words(rate, formats.language()).removeprefix(money(rate.price)).strip()


def sum_of(rates: Iterable[Rate]) -> tuple[str, str]:
    """The price and the unit of rates that add up."""
    paid = [rate for rate in rates if rate.price]
    if len({unit(rate) for rate in paid}) > 1:
        return " + ".join(f"{amount(rate)} {unit(rate)}" for rate in paid), ""
    if not paid:
        return pgettext("price list", "free"), ""
    return " + ".join(map(amount, paid)), unit(paid[0])


def price_of(rule: Rule, entry: Entry) -> tuple[str, str]:
    if rule.unavailable:
        return pgettext("price list", "not available"), ""
    if rule.own_amount:
        return _("the seller's price"), ""
    if rule.priced_as:
        return sum_of(entry.comes_to) if entry.comes_to else (pgettext("price list", "varies"), "")
    value, per = sum_of([entry.rate])
    return after_bands(((band.size, band.price) for band in rule.monthly_bands), value), per


def steps(rate: Rate) -> str:
    words = steps_in_words(rate, formats.language()) if rate.price else ""
    return words and _("Billing: %(steps)s.") % {"steps": words}


def after_bands(bands: Iterable[tuple[int, Decimal]], price: str) -> str:
    """Monthly bands, by size and fee, come before the price that follows them."""
    each = ", ".join(f"{formats.volume(kb * KB)} ({_or_free(fee)})" for kb, fee in bands)
    return _("%(bands)s, then %(price)s") % {"bands": each, "price": price} if each else price


def note_on_bands() -> str:
    return _("This starts afresh each month. A fee is taken whole, with its first byte.")


def _or_free(price: Decimal) -> str:
    return formats.exact_money(price) if price else pgettext("price list", "free")


def small_print(rule: Rule, entries: Iterable[Entry]) -> list[str]:
    return [note for note in _small_print(rule, list(entries)) if note]


def _small_print(rule: Rule, entries: list[Entry]) -> Iterator[str]:
    if rule.priced_as:
        is_home = all(entry.wheres == (HOME,) for entry in entries)
        yield _priced_as(rule, is_home=is_home)
    if rule.monthly_bands:
        yield note_on_bands()
    yield steps(max((entry.rate for entry in entries), key=lambda rate: rate.price))
    if rule.steps_abroad:
        first, later = rule.steps_abroad
        words = {"first": first, "later": later}
        yield _("Abroad: the first %(first)d s whole, then each started %(later)d s.") % words
    if rule.rounding == "separately":
        yield _("Data sent and data received are rounded up separately.")
    elif rule.rounding:
        yield _("Data sent and data received are rounded up together.")
    if rule.exact:
        yield _("Not rounded to a grosz.")
    if rule.at_most_home_price:
        yield _("If the price in Poland is lower, you pay that.")
    if rule.cut_off:
        yield _("A call ends after %(time)s.") % {"time": formats.duration(rule.cut_off)}


def _priced_as(rule: Rule, *, is_home: bool) -> str:
    domestic = _("the price to a Polish mobile at home")
    references = {
        "at-home": _("this number's price in Poland"),
        "domestic": domestic,
        "to-poland": domestic if is_home else _("the price to a Polish mobile from where you are"),
        "incoming": _("the price of receiving where you are"),
        "outgoing": _("the price to that number from where you are"),
    }
    return sentence(" + ".join(references[name] for name in rule.priced_as)) + "."
