"""The front page: what needs attention, most pressing first."""

from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.notices.oversight import gateway_warnings
from portal.backoffice.frame.access import staff_of
from portal.backoffice.frame.pages import render_page
from portal.backoffice.frame.panels import gather
from portal.backoffice.frame.registry import FRONT_PARTS

_URGENCY = {"bad": 0, "warn": 1}


def front_page(request: HttpRequest) -> HttpResponse:
    role, now = staff_of(request).role, timezone.now()
    tiles, panels = gather(FRONT_PARTS, role, now)
    context = {
        "title": _("Needs attention"),
        "warnings": gateway_warnings(),
        "tiles": sorted(tiles, key=lambda tile: _URGENCY.get(tile.tone, len(_URGENCY))),
        "panels": panels,
    }
    return render_page(request, "backoffice/front.html", context)
