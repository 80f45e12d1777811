"""A correcting invoice, for entries that change something already invoiced."""

from datetime import datetime

import msgspec
from django.db import transaction
from msgspec.structs import replace

from accounts.invoices.drafting import draft_invoice, squaring_entries
from accounts.invoices.models import Correction, Invoice
from accounts.invoices.notices import announce
from accounts.invoices.numbering import store_numbered
from accounts.invoices.parties import parties_for
from accounts.invoices.unbilled import find_corrections, sum_entries
from accounts.ledger.posting import post_entries
from accounts.subscribers.locks import lock_lines
from accounts.subscribers.models import Line


@transaction.atomic
def correct_invoice(*, invoice_id: int, now: datetime, trial: bool = False) -> int:
    """Put what waits for an invoice on a correcting one, unless somebody has. Counts it."""
    original = Invoice.objects.select_related("line__subscriber").get(pk=invoice_id)
    billed = original.closings.values_list("line", flat=True)
    lines = Line.objects.filter(pk__in=[*billed, original.line_id])
    lock_lines(lines.values_list("number", flat=True))
    entry_ids = dict(find_corrections(lines)).get(invoice_id)
    if not entry_ids:
        return 0
    sums = sum_entries(entry_ids)
    postings = squaring_entries(original.line, sums, key=f"correcting:{entry_ids[0]}", at=now)
    entry_ids += [posted.entry_id for posted in post_entries(list(postings), now=now)]
    if invoice := draft_invoice(original.line, sums, month=original.month_date, now=now):
        _address_like(original, invoice)
        store_numbered([invoice], trial=trial)
        if invoice.subscriber_id == original.line.subscriber_id:
            announce([invoice], now=now)
    Correction.objects.bulk_create(Correction(entry_id=pk, invoice=invoice) for pk in entry_ids)
    return 1 if invoice else 0


def _address_like(original: Invoice, invoice: Invoice) -> None:
    invoice.corrects, invoice.subscriber_id = original, original.subscriber_id
    then = original.parties
    parties = replace(parties_for(original.line), buyer=then.buyer, reference=then.reference)
    invoice.stored_parties = msgspec.to_builtins(parties)
