"""The navigation that one visitor sees on one page."""

from dataclasses import dataclass, replace

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.subscribers.models import Line
from portal.pages.subjects import Link, all_links

_FIRST_UNDER_MORE = 100
_GROUPS = {
    "account": _("Your account"),
    "abroad": _("Abroad"),
    "costs": _("Prices and spending"),
    "number": _("Your number"),
}


@dataclass(frozen=True)
class Item:
    link: Link
    url: str
    count: int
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
        return sum(item.count for item in self.rest)


def navigation_for(line: Line | None, path: str) -> Navigation:
    items = [_item(link, line) for link in all_links() if _is_shown(link, line)]
    above = (item for item in items if _leads_to(item, path))
    nearest = max(above, key=lambda item: len(item.url), default=None)
    items = [replace(item, current=item is nearest) for item in items]
    return Navigation(
        tabs=[item for item in items if item.link.order < _FIRST_UNDER_MORE],
        rest=[item for item in items if item.link.order >= _FIRST_UNDER_MORE],
    )


def _is_shown(link: Link, line: Line | None) -> bool:
    if line is None:
        return link.scope == "public"
    return link.shows is None or link.shows(line)


def _item(link: Link, line: Line | None) -> Item:
    url = reverse(link.route, args=[line.number] if line and link.scope == "line" else [])
    return Item(link, url, count=link.count(line) if line and link.count else 0)


def _leads_to(item: Item, path: str) -> bool:
    return path == item.url if item.link.route == "home" else path.startswith(item.url)
