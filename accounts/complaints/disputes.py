"""What can be claimed back of a charge, and giving it back."""

from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal

from django.utils.translation import gettext as _

from accounts.complaints.deadlines import DISPUTE_MONTHS, last_day_to_dispute
from accounts.complaints.models import OPEN, Complaint
from accounts.ledger.models import TRANSFERS, Entry, Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.subscribers.refusals import Refused
from accounts.subscribers.words import say_day
from rating.home import day_of
from rating.money import ZERO, shown
from rating.wording import money


def is_charge(entry: Entry) -> bool:
    return entry.gross < 0 and entry.kind not in TRANSFERS


def left_to_refund(entry: Entry) -> Decimal:
    """A charge and what was added to it later are disputed apart, and each comes back once."""
    origin = entry.corrects or entry
    family = [origin.pk, *origin.corrections.values_list("pk", flat=True)]
    later = list(Entry.objects.filter(corrects__in=family))
    refunds = [each for each in later if each.is_plain_refund]
    added = _sum(refunds) - _sum(later)
    left = -entry.gross - _sum(each for each in refunds if each.corrects_id == entry.pk)
    if entry == origin:
        left += min(added, ZERO)
    else:
        left = min(left, added - _sum(each for each in refunds if each.corrects_id != origin.pk))
    return max(min(left, -_sum([origin, *later])), ZERO)


def _sum(entries: Iterable[Entry]) -> Decimal:
    return sum((each.gross for each in entries), ZERO)


def check_dispute(*, entry: Entry, received_date: date) -> None:
    if not is_charge(entry):
        raise Refused("not_a_charge", _("This entry is not a charge, so it cannot be disputed."))
    if received_date < day_of(entry.occurred_at):
        raise Refused("bad_date", _("The complaint cannot be older than the charge."))
    if received_date > (last_date := last_day_to_dispute(day_of(entry.occurred_at))):
        message = _("A charge can be disputed for %(months)s months. That time ended on %(day)s.")
        raise Refused("too_old", message % {"months": DISPUTE_MONTHS, "day": say_day(last_date)})
    if earlier := Complaint.objects.filter(OPEN, entry=entry).first():
        message = _("This charge is already being disputed, in complaint %(reference)s.")
        raise Refused("disputed", message % {"reference": earlier.reference})
    if not left_to_refund(entry):
        raise Refused("refunded", _("This charge has already been refunded in full."))


def part_of(whole: Decimal, asked: Decimal | None) -> Decimal:
    """No amount, or the whole as it is shown in grosze, means exactly the whole."""
    if asked is None or asked in (whole, shown(whole)):
        return whole
    if not ZERO < asked < whole or asked != shown(asked):
        message = _("The amount must be above zero, and at most %(most)s.")
        raise Refused("bad_amount", message % {"most": money(shown(whole))})
    return asked


def most_to_refund(complaint: Complaint) -> Decimal:
    if complaint.entry:
        return min(complaint.claimed, left_to_refund(complaint.entry))
    return complaint.claimed


def check_limit(amount: Decimal, limit: Decimal | None) -> None:
    if limit is not None and amount > limit:
        message = _("A refund of more than %(limit)s needs a supervisor.")
        raise Refused("over_limit", message % {"limit": money(limit)})


def post_refund(complaint: Complaint, amount: Decimal, *, at: datetime, now: datetime) -> None:
    """At the charge's own VAT rate. A whole refund undoes its net amount exactly."""
    entry = complaint.entry
    posting = Posting(
        line_id=complaint.line_id,
        kind=Kind.REFUND,
        key=f"complaint:{complaint.pk}",
        occurred_at=at,
        gross=amount,
        net=-entry.net if entry and amount == -entry.gross else None,
        vat_rate=entry.vat_rate if entry else complaint.line.tariff.terms_at(at).vat_rate,
        corrects_id=complaint.entry_id,
        details={"label": complaint.reference},
    )
    post_entries([posting], now=now)
