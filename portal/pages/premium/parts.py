from collections.abc import Iterator
from datetime import datetime

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.ledger.models import Entry
from accounts.subscribers.models import Line
from portal.pages.history.rows import usage_of
from portal.pages.subjects import Link, Panel


def _has_controls(line: Line) -> bool:
    return line.tariff.terms_at(timezone.now()).premium is not None


LINKS = [
    Link(
        _("Premium services"),
        "premium",
        icon="star",
        order=110,
        group="number",
        shows=_has_controls,
    )
]


def entry_panels(entry: Entry, now: datetime) -> Iterator[Panel]:
    usage = usage_of(entry)
    if usage and usage.charge.price.party.kind == "premium" and _has_controls(entry.line):
        yield Panel("action", "premium/receipt_action.html")
