"""What the subjects have registered, and the addresses of those things."""

import pkgutil
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeAlias

from django.db.models import Model, TextChoices
from django.urls import URLPattern, reverse
from django.utils.translation import gettext_lazy as _

from accounts.subscribers.models import Line
from portal import backoffice
from portal.backoffice.frame.access import EVERYONE, Roles

if TYPE_CHECKING:
    from django.utils.functional import _StrOrPromise

    from portal.backoffice.frame.actions import Action
    from portal.backoffice.frame.screens import Screen

Text: TypeAlias = "_StrOrPromise"
AnyAction: TypeAlias = "type[Action[Any]]"


class Section(TextChoices):
    """A group in the sidebar."""

    CUSTOMERS = "customers", _("Customers")
    MONEY = "money", _("Money")
    OPERATIONS = "operations", _("Operations")
    OVERSIGHT = "oversight", _("Oversight")


@dataclass(frozen=True)
class MenuEntry:
    title: Text
    route: str
    icon: str
    section: Section
    order: int
    roles: Roles


@dataclass(frozen=True)
class Part:
    """A function that gives a panel or a tile."""

    give: Callable[..., object]
    order: int
    roles: Roles


SCREENS: dict[type[Model], "Screen"] = {}
ACTIONS: dict[str, AnyAction] = {}
PANELS: dict[type[Model], list[Part]] = defaultdict(list)
FRONT_PARTS: list[Part] = []
PAGES: list[URLPattern] = []
MENU: list[MenuEntry] = []


def discover() -> None:
    """Importing a module registers its parts."""
    for module in pkgutil.walk_packages(backoffice.__path__, prefix=f"{backoffice.__name__}."):
        import_module(module.name)


def menu_entry(
    title: Text,
    route: str,
    *,
    icon: str,
    section: Section,
    order: int = 50,
    roles: Roles = EVERYONE,
) -> None:
    """Put a `page` in the sidebar, by its name. A screen is there already."""
    MENU.append(MenuEntry(title, f"admin:{route}", icon, section, order, roles))


def route_of(model: type[Model], view: str) -> str:
    return f"{model._meta.app_label}_{model._meta.model_name}_{view}"


def list_url(model: type[Model], **filters: str | int) -> str:
    return reverse(f"admin:{route_of(model, 'changelist')}", query=filters)


def url_of(target: Model) -> str:
    """The object's own screen, or nothing if it has none."""
    if type(target) not in SCREENS:
        return ""
    return reverse(f"admin:{route_of(type(target), 'change')}", args=[target.pk])


def action_url(name: str, target: Model | None = None, **initial: str | int) -> str:
    return reverse(f"admin:{name}", args=[target.pk] if target else [], query=initial)


def line_of(target: Model) -> Line | None:
    screen = SCREENS.get(type(target))
    path = (screen and screen.line_field) or "line"
    try:
        line = target if isinstance(target, Line) else attrgetter(path.replace("__", "."))(target)
    except AttributeError:
        return None
    return line if isinstance(line, Line) else None
