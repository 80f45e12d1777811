"""Filters for what price lists call things."""

from django import template

from accounts.subscribers.words import say
from portal.pages import formats
from portal.pages.price_lists import words

register = template.Library()

register.filter(formats.clause)
register.filter(say)
register.filter(words.zone)
