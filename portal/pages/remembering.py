"""Keeps words and markup that many visitors share. No line's money or usage belongs here."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

from django.conf import settings
from django.utils.translation import get_language

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def remembered(make: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """For a function of nothing but its positional arguments and the active language."""
    if settings.DEBUG:
        return make
    call: Callable[..., Result] = make

    @lru_cache(maxsize=512)
    def in_language(language: str, *values: Any) -> Result:
        return call(*values)

    @wraps(make)
    def recall(*values: Any) -> Result:
        return in_language(get_language(), *values)

    return recall  # type: ignore[return-value]
