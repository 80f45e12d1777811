"""Invoice numbers without gaps: `FV/2024/000017`, and `KOR/2024/000001` for a correcting one."""

from collections.abc import Sequence

from accounts.invoices.models import Invoice
from accounts.subscribers import bulk
from rating.home import day_of

_TAKE = """
    INSERT INTO invoices_series AS series (name, last) VALUES (%s, %s)
    ON CONFLICT (name) DO UPDATE SET last = series.last + excluded.last
    RETURNING last
"""


def store_numbered(invoices: Sequence[Invoice], *, trial: bool) -> None:
    """Store invoices of one sort and moment. Their series stays locked until the commit.

    A trial is rolled back much later, so it numbers in a series that nobody else waits for.
    """
    if not invoices:
        return
    first = invoices[0]
    name = f"{'KOR' if first.corrects_id else 'FV'}/{day_of(first.issued_at).year}"
    if trial:
        name = f"TEST{first.line_id}/{name}"
    [(last,)] = bulk.select(_TAKE, name, len(invoices))
    for serial, invoice in enumerate(invoices, start=last - len(invoices) + 1):
        invoice.number = f"{name}/{serial:06}"
    Invoice.objects.bulk_create(invoices)
