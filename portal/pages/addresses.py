"""Addresses that a page needs many of. Each route is reversed once, and then only filled in."""

from functools import cache

from django.urls import reverse

_MARKS = ("918273645", "546372819")
ANY_NUMBER = _MARKS[0]
"""Stands for the line's number in markup that is drawn once for all lines."""


def address_of(route: str, *digits: str | int) -> str:
    """Like `reverse`, for a route whose arguments are a line's number and perhaps an id."""
    return _pattern_of(route, len(digits)).format(*digits)


@cache
def _pattern_of(route: str, count: int) -> str:
    pattern = reverse(route, args=_MARKS[:count])
    for mark in _MARKS[:count]:
        pattern = pattern.replace(mark, "{}")
    return pattern
