"""How a subject joins the portal: by being a package here, with no list to add it to.

Its `urls.py` is included, and its `parts.py` may define any of:

    LINKS: list[Link]
    def home_panels(line: Line, now: datetime) -> Iterable[Panel]
    def entry_panels(entry: Entry, now: datetime) -> Iterable[Panel]
"""

import pkgutil
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from enum import IntEnum
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Literal, get_args

from accounts.subscribers.models import Line

if TYPE_CHECKING:
    from django.utils.functional import _StrOrPromise

Slot = Literal["banner", "hero", "stat", "action", "main", "side"]
Group = Literal["account", "costs", "abroad", "number"]

_SLOTS = get_args(Slot)


@dataclass(frozen=True, eq=False)
class Link:
    """An entry in the navigation."""

    label: "_StrOrPromise"
    route: str
    _: KW_ONLY
    icon: str
    order: int
    """Below 100 it is a tab on a phone, from 100 it is under "More"."""
    group: Group = "account"
    """Its heading under "More" and in the side bar."""
    scope: Literal["line", "subscriber", "public"] = "line"
    """Whether the route takes the line's number, only needs a sign-in, or is open to all."""
    shows: Callable[[Line], bool] | None = None
    """Asked once a day for each tariff, of a line that has nothing but that tariff."""
    count: Callable[[Line], int] | None = None


class Urgency(IntEnum):
    """The `order` of an action on Home, which shows only the most urgent one."""

    CANNOT_CALL = 10
    OVERDUE = 20
    DATA_BLOCKED = 30
    DUE_SOON = 40
    ABROAD = 50
    ANY_DAY = 60


@dataclass(frozen=True)
class Panel:
    """A piece of Home or of a receipt. Its template also sees that page's context."""

    slot: Slot
    template: str
    """Or `file#macro`: a Jinja macro, which is given only the panel's own context."""
    context: Mapping[str, object] = field(default_factory=dict)
    order: int = 50


@cache
def modules_named(name: str) -> tuple[ModuleType, ...]:
    packages = pkgutil.iter_modules([str(Path(__file__).parent)], prefix=f"{__package__}.")
    paths = (f"{package.name}.{name}" for package in packages if package.ispkg)
    return tuple(import_module(path) for path in paths if find_spec(path))


def all_links() -> tuple[Link, ...]:
    return _links_in(modules_named("parts"))


@cache
def _links_in(modules: tuple[ModuleType, ...]) -> tuple[Link, ...]:
    links = (link for parts in modules for link in getattr(parts, "LINKS", ()))
    return tuple(sorted(links, key=lambda link: link.order))


def gather_panels(
    hook: Literal["home_panels", "entry_panels"], *arguments: object
) -> dict[str, list[Panel]]:
    """Every subject's panels, by slot and in order."""
    panels = (panel for give in _hooks(modules_named("parts"), hook) for panel in give(*arguments))
    slots: dict[str, list[Panel]] = {slot: [] for slot in _SLOTS}
    for panel in sorted(panels, key=lambda panel: panel.order):
        slots[panel.slot].append(panel)
    return slots


@cache
def _hooks(modules: tuple[ModuleType, ...], name: str) -> list[Callable[..., Iterable[Panel]]]:
    return [getattr(parts, name) for parts in modules if hasattr(parts, name)]
