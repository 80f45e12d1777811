from collections.abc import Iterator
from datetime import datetime

from django.utils.translation import gettext_lazy as _

from accounts.packs.blocks import block_of
from accounts.roaming.status import status_of
from accounts.subscribers.models import Line
from portal.pages.subjects import Link, Panel, Urgency

LINKS = [Link(_("Roaming"), "roaming", icon="globe", order=100, group="abroad")]


def home_panels(line: Line, now: datetime) -> Iterator[Panel]:
    status = status_of(line, now=now)
    pack = block_of(line, now=now) if status.was_told_of_pack_block else None
    if status.is_abroad or status.is_capped or pack:
        is_blocked = bool(pack) or status.is_capped
        context = {"status": status, "blocking_pack": pack, "is_blocked": is_blocked}
        yield Panel("banner", "roaming/home_banner.html", context, order=30)
        urgency = Urgency.DATA_BLOCKED if is_blocked else Urgency.ABROAD
        if status.is_abroad:
            yield Panel("action", "roaming/home_action.html", context, order=urgency)
