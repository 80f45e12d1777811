"""An invoice, and the entries that make the ledger say exactly what it says."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal

import msgspec
from django.conf import settings

from accounts.invoices.models import Invoice
from accounts.invoices.parties import parties_for
from accounts.invoices.positions import Sum, positions_of, roundings_of, total_of
from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting
from accounts.subscribers.models import Line
from rating.home import day_of
from rating.numbers import spaced
from rating.prices import Text

_ROUNDING = Text("Invoice rounded to a grosz", "Zaokrąglenie faktury do grosza")
_MOVED_TO = Text("To the bill of {}", "Na rachunek numeru {}")
_MOVED_FROM = Text("From {}, for the invoice", "Z numeru {}, do faktury")


def draft_invoice(
    payer: Line, sums: Sequence[Sum], *, month: date, now: datetime
) -> Invoice | None:
    """Unsaved and unnumbered. None if there is not a grosz to put on it."""
    if not (positions := positions_of(sums)):
        return None
    return Invoice(
        line=payer,
        subscriber_id=payer.subscriber_id,
        month_date=month,
        issued_at=now,
        due_date=day_of(now) + timedelta(days=settings.GROSZ_INVOICE_DAYS),
        stored_parties=msgspec.to_builtins(parties_for(payer)),
        stored_positions=msgspec.to_builtins(positions),
        **total_of(positions)._asdict(),
    )


def squaring_entries(
    payer: Line, sums: Sequence[Sum], *, key: str, at: datetime
) -> Iterator[Posting]:
    """Members' charges move to the payer's balance, and the total there becomes whole grosze."""
    owed: dict[tuple[int, str], Decimal] = defaultdict(Decimal)
    for each in sums:
        if each.line_id != payer.id:
            owed[each.line_id, each.item.number] += each.exact
    for (line_id, number), amount in owed.items():
        if amount:
            yield _move(line_id, amount, f"{key}:{line_id}:out", at, _MOVED_TO, payer.number)
            yield _move(payer.id, -amount, f"{key}:{line_id}:in", at, _MOVED_FROM, number)
    for rate, extra in roundings_of(sums).items():
        yield Posting(
            line_id=payer.id,
            kind=Kind.ADJUSTMENT,
            key=f"{key}:rounding:{rate}",
            occurred_at=at,
            gross=-extra,
            vat_rate=rate,
            details={"label": _ROUNDING._asdict()},
        )


def _move(line_id: int, gross: Decimal, key: str, at: datetime, words: Text, other: str) -> Posting:
    label = {language: text.format(spaced(other)) for language, text in words._asdict().items()}
    return Posting(
        line_id=line_id,
        kind=Kind.MOVED,
        key=key,
        occurred_at=at,
        gross=gross,
        details={"label": label},
    )
