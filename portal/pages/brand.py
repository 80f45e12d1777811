"""The operator's colour, in shades that keep text readable whatever the colour is."""

import colorsys
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views.decorators.cache import cache_control

_DARK_ENOUGH, _LIGHT_ENOUGH = 0.065, 0.5
_kept_for_a_year = cache_control(public=True, max_age=365 * 24 * 3600)


class Operator(NamedTuple):
    name: str
    colour: str
    version: str
    """Of the stylesheet and the icon, which browsers keep for a year."""
    phone: str
    email: str


def operator() -> Operator:
    colour = settings.GROSZ_OPERATOR_COLOUR
    contacts = settings.GROSZ_OPERATOR_PHONE, settings.GROSZ_OPERATOR_EMAIL
    return Operator(settings.GROSZ_OPERATOR_NAME, dark_shade(colour), colour[1:], *contacts)


@cache
def mark(of: Operator) -> str:
    return render_to_string("layout/mark.svg", {"operator": of})


def luminance(colour: str) -> float:
    """The relative luminance of `#rrggbb`, as WCAG defines it."""
    red, green, blue = (
        part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4
        for part in _parts(colour)
    )
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


@cache
def dark_shade(colour: str) -> str:
    return _shifted(colour, -0.005, 1, until=lambda shade: luminance(shade) <= _DARK_ENOUGH)


@cache
def light_shade(colour: str) -> str:
    return _shifted(colour, 0.005, 0.5, until=lambda shade: luminance(shade) >= _LIGHT_ENOUGH)


@_kept_for_a_year
def stylesheet(request: HttpRequest) -> HttpResponse:
    colour = settings.GROSZ_OPERATOR_COLOUR
    rules = f":root{{--brand:{dark_shade(colour)};--brand-light:{light_shade(colour)}}}"
    return HttpResponse(rules, content_type="text/css")


@_kept_for_a_year
def favicon(request: HttpRequest) -> HttpResponse:
    return HttpResponse(mark(operator()), content_type="image/svg+xml")


def _parts(colour: str) -> list[float]:
    return [byte / 255 for byte in bytes.fromhex(colour[1:])]


def _shifted(colour: str, step: float, most_saturation: float, until: Callable[[str], bool]) -> str:
    hue, lightness, saturation = colorsys.rgb_to_hls(*_parts(colour))
    while not until(colour):
        lightness = min(max(lightness + step, 0), 1)
        parts = colorsys.hls_to_rgb(hue, lightness, min(saturation, most_saturation))
        colour = "#" + bytes(round(part * 255) for part in parts).hex()
    return colour
