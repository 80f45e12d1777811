"""The admin site: Unfold's shell, with a sidebar made from what the subjects have registered."""

from typing import Any

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _
from unfold.sites import UnfoldAdminSite

from portal.backoffice.frame.access import signed_in_staff, staff_of
from portal.backoffice.frame.registry import MENU, Section, Text


class BackOffice(UnfoldAdminSite):
    def has_permission(self, request: HttpRequest) -> bool:
        return signed_in_staff(request) is not None

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        return []

    def get_sidebar_list(self, request: HttpRequest) -> list[dict[str, Any]]:
        front, role = reverse("admin:index"), staff_of(request).role
        groups: list[dict[str, Any]] = [
            {"items": [_item(_("Needs attention"), front, "inbox", request.path == front)]}
        ]
        entries = sorted((each for each in MENU if role in each.roles), key=lambda e: e.order)
        for section in Section:
            links = [(each, reverse(each.route)) for each in entries if each.section == section]
            items = [_item(e.title, url, e.icon, request.path.startswith(url)) for e, url in links]
            groups.append({"title": section.label, "items": items})
        return groups


def _item(title: Text, url: str, icon: str, active: bool) -> dict[str, object]:
    return {"title": title, "link": url, "icon": icon, "active": active, "has_permission": True}


site = BackOffice()
