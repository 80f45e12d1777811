"""How a value appears in a table or a list of facts."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Any, Literal

from django.db.models import Model, QuerySet
from django.utils.html import conditional_escape, format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from portal.backoffice.frame.registry import Text, url_of
from portal.pages import formats

Tone = Literal["plain", "good", "info", "warn", "bad"]

COUNTED_AT_MOST = 1000


@dataclass(frozen=True)
class Badge:
    text: Text
    tone: Tone = "plain"


@dataclass(frozen=True)
class Link:
    text: Text
    url: str


class Count(int):
    """A count that stopped early, and says so when shown."""

    def __str__(self) -> str:
        return f"{COUNTED_AT_MOST}+" if self > COUNTED_AT_MOST else str(int(self))


def capped_count(rows: QuerySet[Any]) -> Count:
    return Count(rows.order_by()[: COUNTED_AT_MOST + 1].count())


def show(value: object) -> SafeString:
    """Text is escaped, a `Decimal` is money, and an object links to its screen."""
    match value:
        case None | "" | []:
            return SafeString('<span class="bo-muted">—</span>')
        case Badge(text, tone):
            return format_html('<span class="bo-badge bo-{}">{}</span>', tone, text)
        case Link(text, url) if url:
            return format_html('<a href="{}">{}</a>', url, text)
        case Model():
            return show(Link(str(value), url_of(value)))
        case list():
            return format_html_join("", "<div>{}</div>", ((show(each),) for each in value))
        case date() | Decimal():
            return format_html('<span class="bo-figure">{}</span>', in_words(value))
    return conditional_escape(in_words(value))


def in_words(value: object) -> str:
    match value:
        case bool():
            return _("Yes") if value else _("No")
        case datetime():
            return f"{formats.short_day(value)}, {formats.clock(value)}"
        case date():
            return formats.day(value)
        case Decimal():
            return formats.money(value)
        case Badge(text) | Link(text):
            return str(text)
    return str(value)
