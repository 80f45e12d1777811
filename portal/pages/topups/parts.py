from collections.abc import Iterator
from datetime import datetime

import msgspec
from django.utils.translation import gettext_lazy as _

from accounts.ledger.models import Entry, Kind
from accounts.prepaid.fees import FeeDetails
from accounts.prepaid.topups import KEY_PREFIX, Source, top_up_of
from accounts.subscribers.models import Line
from portal.pages.price_lists.book import source_of
from portal.pages.subjects import Link, Panel, Urgency
from portal.pages.topups.outlook import Outlook, outlook_of
from rating.home import day_of


def _is_prepaid(line: Line) -> bool:
    return line.tariff.kind == "prepaid"


LINKS = [
    Link(_("Top up"), "top_up", icon="top-up", order=30, shows=_is_prepaid),
    Link(
        _("Top up any number"),
        "public_top_up",
        icon="phone",
        order=180,
        group="number",
        scope="public",
    ),
]


def home_panels(line: Line, now: datetime) -> Iterator[Panel]:
    if _is_prepaid(line):
        context = {"outlook": (outlook := outlook_of(line, now))}
        urgency = _urgency(outlook)
        if urgency != Urgency.ANY_DAY:
            yield Panel("banner", "topups/home_banner.html", context, order=10)
        yield Panel("hero", "topups/outlook#balance", context, order=0)
        yield Panel("hero", "topups/outlook#validity", context, order=10)
        yield Panel(
            "action", "topups/outlook#action", context | {"number": line.number}, order=urgency
        )


def _urgency(outlook: Outlook) -> Urgency:
    if outlook.status.state != "active" or outlook.debt:
        return Urgency.CANNOT_CALL
    return Urgency.DUE_SOON if outlook.ends_soon or outlook.runs_low else Urgency.ANY_DAY


def entry_panels(entry: Entry, now: datetime) -> Iterator[Panel]:
    if entry.key.startswith(KEY_PREFIX):
        top_up = top_up_of(entry)
        source = dict(Source.choices).get(top_up.source, "")
        yield Panel("main", "topups/top_up_receipt.html", {"top_up": top_up, "source": source})
    elif entry.kind == Kind.EXTENSION_FEE and "cite" in entry.details:
        fee = msgspec.convert(entry.details, FeeDetails)
        context = {
            "fee": fee,
            "is_partial": -entry.gross < fee.full_fee,
            "sources": [source_of(fee.cite, entry.line.tariff_id, day_of(entry.occurred_at))],
        }
        yield Panel("main", "topups/fee_receipt.html", context)
