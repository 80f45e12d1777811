from collections.abc import Iterator
from datetime import datetime

from django.utils.translation import gettext_lazy as _

from accounts.complaints.disputes import check_dispute, is_charge
from accounts.complaints.models import Complaint
from accounts.ledger.models import Entry
from accounts.subscribers.refusals import Refused
from portal.pages.subjects import Link, Panel
from rating.home import day_of

LINKS = [Link(_("Complaints"), "complaints", icon="complaint", order=160)]


def entry_panels(entry: Entry, now: datetime) -> Iterator[Panel]:
    if not is_charge(entry):
        return
    today = day_of(now)
    if earlier := list(Complaint.objects.filter(entry=entry).order_by("-pk")):
        yield Panel("side", "complaints/receipt_card.html", {"earlier": earlier, "today": today})
    try:
        check_dispute(entry=entry, received_date=today)
    except Refused as refused:
        if refused.reason == "too_old":
            yield Panel("action", "complaints/receipt_action.html", {"obstacle": refused.message})
    else:
        yield Panel("action", "complaints/receipt_action.html")
