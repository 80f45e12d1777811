"""Money paid for invoices. It goes to the account, and settles the oldest debt first."""

from datetime import datetime
from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.agenda.catching_up import settled
from accounts.invoices.dues import dues_of
from accounts.invoices.notices import PaymentReceived
from accounts.ledger.models import Entry, Kind
from accounts.ledger.posting import Posting, find_entries, post_entries
from accounts.notices.raising import raise_notice
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from rating.money import GROSZ, shown
from rating.prices import Text
from rating.wording import money

LARGEST_PAYMENT = Decimal(1_000_000)
ONLINE, TRANSFER = "online", "transfer"

_LABELS = {ONLINE: Text("Paid online", "Płatność online"), TRANSFER: Text("Transfer", "Przelew")}
_TRANSFER_KEY = "payment:transfer:"


def check_amount(amount: Decimal) -> None:
    if not (amount.is_finite() and GROSZ <= amount <= LARGEST_PAYMENT and amount == shown(amount)):
        message = _("A payment is a whole number of grosze, from %(least)s to %(most)s.")
        limits = {"least": money(GROSZ), "most": money(LARGEST_PAYMENT)}
        raise Refused("bad_amount", message % limits)


def record_payment(*, line: Line, amount: Decimal, key: str, source: str, now: datetime) -> Entry:
    """The same source and key again give the first entry, and add nothing."""
    check_amount(amount)
    with settled(line, now=now) as line:
        full_key = f"payment:{source}:{key}"
        if line.tariff.kind != "postpaid" and not find_entries([full_key]):
            raise Refused("not_postpaid", _("A prepaid line has no invoices. Top it up instead."))
        label = _LABELS[source]._asdict() if source in _LABELS else ""
        posting = Posting(
            line_id=line.id,
            kind=Kind.PAYMENT,
            key=full_key,
            occurred_at=now,
            gross=amount,
            details={"label": label, "source": source},
        )
        [posted] = post_entries([posting], now=now)
        if posted.is_new:
            message = PaymentReceived(shown(amount), dues_of(line).to_pay)
            raise_notice(line=line, message=message, key=str(posted.entry_id), now=now)
    return Entry.objects.get(pk=posted.entry_id)


def check_transfer(reference: str) -> str:
    """The key for a bank's reference, however it is spaced. Taking a transfer back frees it."""
    plain = "".join(reference.split()).upper()
    if not plain:
        raise Refused("no_reference", _("A transfer needs the bank's reference."))
    attempt = 1
    while earlier := Entry.objects.filter(key=f"{_TRANSFER_KEY}{attempt}:{plain}").first():
        if not earlier.corrections.exists():
            message = _("This transfer is already recorded, for %(line)s, as entry %(entry)s.")
            raise Refused("recorded", message % {"line": earlier.line, "entry": earlier.pk})
        attempt += 1
    return f"{attempt}:{plain}"


@transaction.atomic
def record_transfer(*, line: Line, amount: Decimal, reference: str, now: datetime) -> Entry:
    """Once for a reference, whoever types it and for whichever line."""
    bulk.take_turn("record a transfer")
    key = check_transfer(reference)
    return record_payment(line=line, amount=amount, key=key, source=TRANSFER, now=now)


def is_transfer(entry: Entry) -> bool:
    return entry.key.startswith(_TRANSFER_KEY)


def take_back_transfer(*, entry: Entry, reason: str, now: datetime) -> Entry:
    """For one that was recorded by mistake. The subscriber sees the reason."""
    if not is_transfer(entry):
        raise Refused("not_a_transfer", _("Only a recorded transfer can be taken back."))
    with settled(entry.line, now=now):
        posting = Posting(
            line_id=entry.line_id,
            kind=Kind.PAYMENT,
            key=f"payment-taken-back:{entry.pk}",
            occurred_at=now,
            gross=-entry.gross,
            corrects_id=entry.pk,
            details={"label": reason.strip()},
        )
        [posted] = post_entries([posting], now=now)
    return Entry.objects.get(pk=posted.entry_id)
