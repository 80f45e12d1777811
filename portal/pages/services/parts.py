from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.services.requests import offered_requests
from accounts.services.settings import offered_settings
from accounts.subscribers.models import Line
from portal.pages.subjects import Link


def _has_services(line: Line) -> bool:
    now = timezone.now()
    return bool(offered_settings(line, now=now) or offered_requests(line, now=now))


LINKS = [
    Link(
        _("Services and SIM"),
        "services",
        icon="sim",
        order=115,
        group="number",
        shows=_has_services,
    )
]
