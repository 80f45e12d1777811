"""Markup that a page repeats many times is a Jinja macro, which is drawn many times quicker."""

import re
from functools import cache
from typing import Any

import jinja2
from django.conf import settings
from django.templatetags.static import static
from django.utils.safestring import SafeString
from django.utils.text import capfirst
from django.utils.translation import get_language, gettext, ngettext
from jinja2.ext import Extension

from portal.assets import ASSETS
from portal.pages import bar_markup, brand, drawings
from portal.pages.addresses import address_of
from portal.pages.escaping import QuickEscaping
from portal.pages.icons import icon
from portal.templatetags import formats


def draw(file: str, macro: str, *values: object, **named: object) -> SafeString:
    """Call a macro of `templates/<file>.jinja`. What it is given is escaped, as in any template."""
    macros = _macros_of(file, get_language())
    return SafeString(getattr(macros, macro)(*values, **named))


class _TranslateOnce(Extension):
    """Turns `_("text")` into a filter, whose result Jinja writes into the compiled macro."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        return re.sub(r'\b_\(("[^"]*")\)', r"(\1|gettext)", source)


def _load(file: str, language: str) -> Any:
    """`language` is the active one."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(ASSETS / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        extensions=[_TranslateOnce],
    )
    environment.code_generator_class = QuickEscaping
    # A filter costs a fraction of a call.
    environment.filters |= formats.register.filters
    environment.filters.update(address=address_of, capfirst=capfirst, gettext=gettext)
    environment.filters.update(icon=icon, mark=brand.mark)
    for draw_columns in (bar_markup.blocks_of, bar_markup.labels_of, bar_markup.texts_of):
        environment.filters[draw_columns.__name__] = draw_columns
    environment.globals.update(_=gettext, ngettext=ngettext, drawings=drawings, static=static)
    return environment.get_template(f"{file}.jinja").module


_macros_of = _load if settings.DEBUG else cache(_load)
