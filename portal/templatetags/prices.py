"""Filters for what price lists call things."""

from django import template

from portal.pages import formats
from portal.pages.price_lists import words
from rating.prices import Cite, Text
from rating.wording import cites_in_words

register = template.Library()

register.filter(words.zone)


@register.filter
def clause(cite: Cite) -> str:
    return cites_in_words((cite,), formats.language())


@register.filter
def say(text: Text) -> str:
    return text.say(formats.language())
