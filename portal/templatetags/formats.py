"""Filters for money, numbers, dates and quantities."""

from decimal import Decimal

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from portal.pages import formats
from rating.money import shown
from rating.numbers import spaced
from rating.places import place_name

register = template.Library()

register.filter(formats.money)
register.filter(formats.exact_money)
register.filter(formats.signed_money)
register.filter(formats.day)
register.filter(formats.short_day)
register.filter(formats.relative_day)
register.filter(formats.month)
register.filter(formats.clock)
register.filter(formats.moment)
register.filter(formats.duration)
register.filter(formats.volume)


@register.filter
def phone(number: str) -> str:
    return spaced(number).replace(" ", formats.NO_BREAK)


@register.filter
def place(code: str) -> str:
    return place_name(code, formats.language())


@register.filter
def kilobytes(count: int) -> str:
    return formats.volume(count * 1024)


@register.filter
def figure(amount: Decimal | int) -> str:
    """An amount for a large figure, with the grosze and the currency set apart."""
    return exact_figure(shown(Decimal(amount)))


@register.filter
def exact_figure(amount: Decimal) -> str:
    """Its pieces are only digits, signs and the currency, so none needs escaping."""
    whole, grosze, fraction, currency = _pieces(amount)
    return SafeString(
        f'{whole}<span class="grosze">{grosze}</span><small>{fraction}{currency}</small>'
    )


@register.filter
def fine_money(amount: Decimal) -> str:
    """An exact amount, with any fraction of a grosz in small print."""
    return format_html("{}{}<small>{}</small>{}", *_pieces(amount))


def _pieces(amount: Decimal) -> tuple[str, str, str, str]:
    whole, comma, rest = formats.exact_money(amount).partition(",")
    places, space, currency = rest.partition(formats.NO_BREAK)
    return whole, comma + places[:2], places[2:], space + currency
