"""A model's list and the page of one object. Neither can change anything."""

from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from typing import TYPE_CHECKING, Any, TypeVar

from django.contrib import admin
from django.contrib.admin.options import IncorrectLookupParameters
from django.db.models import Model, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path
from django.utils import timezone
from django.utils.translation import gettext as _
from unfold.paginator import InfinitePaginator

from accounts.charging.limits import storable
from accounts.subscribers.models import Line
from portal.backoffice.frame.access import EVERYONE, Roles, staff_of
from portal.backoffice.frame.actions import buttons_for, list_buttons
from portal.backoffice.frame.listing import Listing, find_or_404
from portal.backoffice.frame.pages import guarded, render_page
from portal.backoffice.frame.panels import Column, Panel, Table, gather
from portal.backoffice.frame.registry import (
    PANELS,
    SCREENS,
    Section,
    Text,
    list_url,
    menu_entry,
    route_of,
)
from portal.backoffice.frame.site import site
from portal.backoffice.frame.tracing import concerns
from rating.numbers import line_number

if TYPE_CHECKING:
    ModelAdmin = admin.ModelAdmin[Any]
else:
    ModelAdmin = admin.ModelAdmin

S = TypeVar("S", bound="type[Screen]")


class Screen(ModelAdmin):
    """Django's `list_filter`, `search_fields`, `ordering` and `list_select_related` all apply."""

    name: str
    """Singular, for the address and the log: `pack` gives `pack.listed` and `pack.viewed`."""
    title: Text
    icon = "table_rows"
    section: Section | None = Section.CUSTOMERS
    order = 50
    roles: Roles = EVERYONE
    intro: Text = ""
    columns: Sequence[Column] = ()
    facts: Sequence[Column] | None = None
    """What the page of one object says. Unless given, the same as the columns."""
    line_field = ""
    """The path to the line. With it, the list can be searched by number and takes `?line=<id>`."""
    detail_template = "backoffice/detail.html"

    ordering = ["-pk"]
    actions = None
    list_per_page = 50
    paginator = InfinitePaginator
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER

    def heading(self, target: Any) -> Text:
        return str(target)

    def prepare(self, target: Any, now: datetime) -> None:
        """Runs before an object is shown."""

    def search(self, rows: QuerySet[Any], term: str) -> QuerySet[Any] | None:
        """The matches, or None to leave it to `search_fields`."""
        if self.line_field and (number := line_number(term)):
            return rows.filter(Q((f"{self.line_field}__number", number)))
        return None if self.search_fields else rows.none()

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Any], search_term: str
    ) -> tuple[QuerySet[Any], bool]:
        term = storable(search_term).strip()
        if term and (found := self.search(queryset, term)) is not None:
            return found, False
        return super().get_search_results(request, queryset, term)

    def get_changelist(self, request: HttpRequest, **kwargs: Any) -> type[Listing]:
        return Listing

    def lookup_allowed(self, lookup: str, value: str, request: HttpRequest | None = None) -> bool:
        return True  # `Listing` has already turned away all but the filters' own parameters.

    def has_view_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return staff_of(request).role in self.roles

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False

    def get_urls(self) -> list[URLPattern]:
        listed = guarded(self.show_list, name=f"{self.name}.listed", roles=self.roles)
        viewed = guarded(self.show_one, name=f"{self.name}.viewed", roles=self.roles)
        return [
            path(f"{self.name}/", listed, name=route_of(self.model, "changelist")),
            path(f"{self.name}/<str:pk>/", viewed, name=route_of(self.model, "change")),
        ]

    def show_list(self, request: HttpRequest, /) -> HttpResponse:
        try:
            listing = self.get_changelist_instance(request)
        except IncorrectLookupParameters:
            return redirect(list_url(self.model))
        line = find_or_404(Line.objects.all(), pk) if (pk := request.GET.get("line")) else None
        if line:
            concerns(request, line)
        return self.render_list(request, {"listing": listing, "line": line}, listing.result_list)

    def render_list(
        self, request: HttpRequest, context: dict[str, object], rows: Iterable[Model]
    ) -> HttpResponse:
        context |= {
            "screen": self,
            "title": self.title,
            "table": Table(self.columns, rows),
            "buttons": list_buttons(self.model, staff_of(request)),
        }
        return render_page(request, "backoffice/list.html", context)

    def show_one(self, request: HttpRequest, /, pk: str) -> HttpResponse:
        target = find_or_404(self.get_queryset(request), pk)
        staff, now = staff_of(request), timezone.now()
        concerns(request, target)
        self.prepare(target, now)
        tiles, panels = gather(PANELS[self.model], staff.role, target, now)
        if columns := self.columns if self.facts is None else self.facts:
            facts = [(column.label, column.of(target)) for column in columns]
            is_alone = all(panel.side for panel in panels)
            panels.insert(0, Panel(_("Details"), facts=facts, side=not is_alone))
        context = {
            "title": self.heading(target),
            "parent": {"title": self.title, "url": list_url(self.model)},
            "target": target,
            "tiles": tiles,
            "panels": panels,
            "buttons": buttons_for(target, staff, now),
        }
        return render_page(request, self.detail_template, context)


def screen(model: type[Model]) -> Callable[[S], S]:
    def register(declared: S) -> S:
        site.register(model, declared)
        added = SCREENS[model] = declared(model, site)
        if added.section:
            menu_entry(
                added.title,
                route_of(model, "changelist"),
                icon=added.icon,
                section=added.section,
                order=added.order,
                roles=added.roles,
            )
        return declared

    return register
