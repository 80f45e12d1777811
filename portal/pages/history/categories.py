"""The kinds of entry that a subscriber tells apart."""

from typing import TYPE_CHECKING, NamedTuple

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from accounts.ledger.models import TRANSFERS, Kind
from rating.records import CALLS, MESSAGES

if TYPE_CHECKING:
    from django.utils.functional import _StrOrPromise

SPENDING = ~Q(kind__in=TRANSFERS)
"""Charges, less what was given back. Top-ups and payments only move money."""


class Category(NamedTuple):
    label: "_StrOrPromise"
    entries: Q


SPENT_ON = {
    "calls": Category(_("Calls"), Q(usage__service__in=sorted(CALLS))),
    "messages": Category(_("SMS and MMS"), Q(usage__service__in=sorted(MESSAGES))),
    "data": Category(_("Internet"), Q(usage__service="data")),
    "purchases": Category(_("Purchases"), Q(usage__service="purchase")),
    "fees": Category(_("Fees and refunds"), SPENDING & ~Q(kind=Kind.USAGE)),
    "older": Category(_("Older usage, with no details"), Q(kind=Kind.USAGE, usage__isnull=True)),
}
CATEGORIES = SPENT_ON | {"payments": Category(_("Top-ups and payments"), ~SPENDING)}
