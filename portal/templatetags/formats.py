"""Filters for money, numbers, dates and quantities."""

import re
from decimal import Decimal

from django import template
from django.utils.html import format_html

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
def figure(amount: Decimal) -> str:
    """An amount for a large figure, with the grosze and the currency set apart."""
    return exact_figure(shown(amount))


@register.filter
def exact_figure(amount: Decimal) -> str:
    words = formats.exact_money(amount)
    parts = re.fullmatch(r"(.*)([.,]\d+)(\D*)", words)
    pattern = '{}<span class="grosze">{}</span><small>{}</small>'
    return format_html(pattern, *parts.groups()) if parts else words
