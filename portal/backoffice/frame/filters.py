"""The rows of chips above a list. Nothing else in an address can filter it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from django.contrib.admin import SimpleListFilter
from django.contrib.admin.options import IncorrectLookupParameters
from django.db.models import Q, QuerySet
from django.http import HttpRequest

from portal.backoffice.frame.registry import Text

if TYPE_CHECKING:
    from django.contrib.admin.filters import _ListFilterChoices
    from django.contrib.admin.views.main import ChangeList


class Option(NamedTuple):
    label: Text
    condition: Q | Callable[[HttpRequest], Q]


class OptionFilter(SimpleListFilter):
    options: Mapping[str, Option]
    default: str

    def lookups(self, request: HttpRequest, model_admin: object) -> list[tuple[str, Text]]:
        return [(value, option.label) for value, option in self.options.items()]

    def value(self) -> str | None:
        return super().value() or self.default or None

    def choices(self, changelist: "ChangeList") -> Iterator["_ListFilterChoices"]:
        everything, *options = super().choices(changelist)
        return iter(options if self.default else [everything, *options])

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        if (chosen := self.value()) is None:
            return queryset
        if chosen not in self.options:
            raise IncorrectLookupParameters
        condition = self.options[chosen].condition
        return queryset.filter(condition if isinstance(condition, Q) else condition(request))


def by_option(
    title: Text, name: str, options: Mapping[str, Option], *, default: str = ""
) -> type[OptionFilter]:
    """With a `default` there is no "All", unless it is an option whose condition is `Q()`."""
    attributes = {"title": title, "parameter_name": name, "options": options, "default": default}
    return type("Filter", (OptionFilter,), attributes)


def by_choice(title: Text, field: str, choices: Iterable[tuple[str, Text]]) -> type[OptionFilter]:
    options = {value: Option(label, Q((field, value))) for value, label in choices}
    return by_option(title, field.rpartition("__")[2], options)
