"""The only way for staff to change anything: a form that makes one call into the domain."""

from collections.abc import Callable
from datetime import datetime
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from django import forms
from django.contrib.auth.models import User
from django.core.exceptions import ImproperlyConfigured
from django.db.models import Model
from django.http import HttpResponse
from django.utils.translation import gettext_lazy as _

from portal.backoffice.frame.access import DESK, Roles
from portal.backoffice.frame.panels import Facts, Panel
from portal.backoffice.frame.registry import ACTIONS, AnyAction, Text, action_url
from portal.backoffice.frame.values import Link
from portal.backoffice.models import Role, Staff

T = TypeVar("T")
A = TypeVar("A", bound=AnyAction)


class Done(NamedTuple):
    message: Text
    result: Model | None = None
    """Whose screen to go to, if not the target's."""
    download: HttpResponse | None = None
    """Sent instead of going anywhere, for a secret that is not kept."""
    secret: str = ""
    """Shown once, on a page of its own that leads on to `result`."""


class Action(forms.Form, Generic[T]):
    """Declare fields as on any form, and write `perform`."""

    name: ClassVar[str]
    """Dotted, such as `line.adjust`. The log adds `.opened`, `.refused` or `.done`."""
    title: ClassVar[Text]
    intro: ClassVar[Text] = ""
    icon: ClassVar[str] = ""
    order: ClassVar[int] = 50
    roles: ClassVar[Roles] = DESK
    check_step: ClassVar[bool] = False
    """Whether `summary` is shown for confirming first. A file cannot pass through that step."""
    not_offered: ClassVar[Text] = _("This can no longer be done. Somebody may have done it.")
    model: ClassVar[type[Model]]
    has_target: ClassVar[bool]

    def __init__(self, *, target: T, staff: Staff, key: str, now: datetime, **options: Any) -> None:
        self.target, self.staff, self.now = target, staff, now
        self.key = key
        """The same for every repeat of one submission, so it serves as an idempotency key."""
        super().__init__(**options)
        self.prepare()

    @property
    def user(self) -> User:
        return self.staff.user

    @classmethod
    def offered(cls, target: T, now: datetime) -> bool:
        """Whether it has a button. No lock is held here, so the service must check again."""
        return True

    def prepare(self) -> None:
        """Set choices or initial values that depend on the target."""

    def panels(self) -> list[Panel]:
        """What to show beside the form."""
        return []

    def summary(self) -> Facts:
        return [(field.label, self._answer(field)) for field in self]

    def perform(self) -> "Done | Text":
        """Call the service, and say what was done. It runs in a transaction."""
        raise NotImplementedError

    def logged_input(self) -> dict[str, str]:
        return {
            field.name: _plain(self.cleaned_data.get(field.name))
            for field in self
            if not isinstance(field.field.widget, forms.PasswordInput)
        }

    def _answer(self, field: forms.BoundField) -> object:
        value = self.cleaned_data[field.name]
        labels = {str(choice): label for choice, label in getattr(field.field, "choices", ())}
        if isinstance(value, list):
            return [labels.get(str(each), each) for each in value]
        return labels.get(str(value), value)


def action(model: type[Model]) -> Callable[[A], A]:
    """Register an action on one object. Its button is on that object's screen."""
    return _registrar(model, has_target=True)


def list_action(model: type[Model]) -> Callable[[A], A]:
    """Register an `Action[None]`, such as adding something. Its button is above the list."""
    return _registrar(model, has_target=False)


class Button(NamedTuple):
    link: Link
    icon: str


def buttons_for(target: Model, staff: Staff, now: datetime) -> list[Button]:
    return [
        Button(Link(each.title, action_url(each.name, target)), each.icon)
        for each in _open_to(staff, type(target))
        if each.has_target and each.offered(target, now)
    ]


def list_buttons(model: type[Model], staff: Staff) -> list[Button]:
    return [
        Button(Link(each.title, action_url(each.name)), each.icon)
        for each in _open_to(staff, model)
        if not each.has_target
    ]


def _open_to(staff: Staff, model: type[Model]) -> list[AnyAction]:
    own = (each for each in ACTIONS.values() if each.model is model and staff.role in each.roles)
    return sorted(own, key=lambda each: each.order)


def _registrar(model: type[Model], *, has_target: bool) -> Callable[[A], A]:
    def register(declared: A) -> A:
        if Role.AUDITOR in declared.roles:
            raise ImproperlyConfigured(f"{declared.name}: an auditor changes nothing.")
        if "." not in declared.name or declared.name in ACTIONS:
            raise ImproperlyConfigured(
                f"{declared.name}: an action needs a dotted name of its own."
            )
        declared.model, declared.has_target = model, has_target
        ACTIONS[declared.name] = declared
        return declared

    return register


def _plain(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(map(str, value))
    return "" if value is None else str(value)
