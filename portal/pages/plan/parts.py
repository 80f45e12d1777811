from collections.abc import Iterator
from datetime import datetime

import msgspec
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.ledger.models import Entry, Kind
from accounts.postpaid.allowances import load_data_left
from accounts.postpaid.fees import FeeDetails
from accounts.subscribers.models import Line
from accounts.subscribers.words import say
from portal.pages.price_lists.book import source_of
from portal.pages.subjects import Link, Panel
from rating.home import day_of


def has_plans(line: Line) -> bool:
    return line.tariff.terms_at(timezone.now()).plans is not None


LINKS = [Link(_("Your plan"), "plan", icon="calendar", order=100, group="number", shows=has_plans)]


def home_panels(line: Line, now: datetime) -> Iterator[Panel]:
    if has_plans(line) and (left := load_data_left([line.id], now=now).get(line.id)):
        context = {"left": left, "name": say(left.allowance.name), "now": now}
        yield Panel("main", "plan/home_card.html", context, order=10)


def entry_panels(entry: Entry, now: datetime) -> Iterator[Panel]:
    if entry.kind == Kind.PLAN_FEE and "cite" in entry.details:
        fee = msgspec.convert(entry.details, FeeDetails)
        context = {
            "fee": fee,
            "sources": [source_of(fee.cite, entry.line.tariff_id, day_of(entry.occurred_at))],
        }
        yield Panel("main", "plan/fee_receipt.html", context)
