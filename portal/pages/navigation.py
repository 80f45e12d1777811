"""The navigation that one visitor sees on one page."""

from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from django.utils import timezone
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from accounts.subscribers.models import Line
from portal.pages.addresses import ANY_NUMBER, address_of
from portal.pages.components import draw
from portal.pages.remembering import remembered
from portal.pages.subjects import Link, all_links
from rating.catalogue import Tariff
from rating.home import day_of

_FIRST_UNDER_MORE = 100
_GROUPS = {
    "account": _("Your account"),
    "abroad": _("Abroad"),
    "costs": _("Prices and spending"),
    "number": _("Your number"),
}


class Item(NamedTuple):
    link: Link
    url: str
    unseen: int
    current: bool = False


@dataclass(frozen=True)
class Navigation:
    tabs: list[Item]
    rest: list[Item]

    @property
    def groups(self) -> list[tuple[str, list[Item]]]:
        return [
            (str(title), items)
            for group, title in _GROUPS.items()
            if (items := [item for item in self.rest if item.link.group == group])
        ]

    @property
    def rest_is_current(self) -> bool:
        return not any(item.current for item in self.tabs)

    @property
    def rest_count(self) -> int:
        return sum(item.unseen for item in self.rest)


Offered = tuple[tuple[Link, int], ...]
"""The links that a visitor gets, each with its count of new things."""


def navigation_for(line: Line | None, path: str) -> Navigation:
    return _lay_out(_offered_to(line), line.number if line else "", path)


def draw_navigation(line: Line, path: str) -> SafeString:
    """Lines that get the same links share one drawing, and only the number is filled in."""
    drawn = _draw(_offered_to(line), path.replace(line.number, ANY_NUMBER))
    return SafeString(drawn.replace(ANY_NUMBER, line.number))


@remembered
def _draw(offered: Offered, path: str) -> str:
    return draw("layout/frame", "navigation", _lay_out(offered, ANY_NUMBER, path), ANY_NUMBER)


def _offered_to(line: Line | None) -> Offered:
    if line is None:
        return tuple((link, 0) for link in all_links() if link.scope == "public")
    shown = _shown_on(line.tariff, day_of(timezone.now()), all_links())
    return tuple((link, link.count(line) if link.count else 0) for link in shown)


@lru_cache(maxsize=64)
def _shown_on(tariff: Tariff, today: date, links: tuple[Link, ...]) -> list[Link]:
    """A tariff's terms change only at midnight."""
    any_line = Line(tariff_id=tariff.id)
    return [link for link in links if link.shows is None or link.shows(any_line)]


def _lay_out(offered: Offered, number: str, path: str) -> Navigation:
    items = [Item(link, _url_of(link, number), unseen) for link, unseen in offered]
    above = (item for item in items if _leads_to(item, path))
    nearest = max(above, key=lambda item: len(item.url), default=None)
    items = [item._replace(current=item is nearest) for item in items]
    return Navigation(
        tabs=[item for item in items if item.link.order < _FIRST_UNDER_MORE],
        rest=[item for item in items if item.link.order >= _FIRST_UNDER_MORE],
    )


def _url_of(link: Link, number: str) -> str:
    return address_of(link.route, number) if link.scope == "line" else address_of(link.route)


def _leads_to(item: Item, path: str) -> bool:
    return path == item.url if item.link.route == "home" else path.startswith(item.url)
