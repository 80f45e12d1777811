"""The fee that keeps an account valid when nothing else has."""

from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

import msgspec

from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting
from accounts.prepaid.periods import days_after
from accounts.subscribers.models import Line
from rating.catalogue import Tariff
from rating.money import shown
from rating.prices import Cite


class Fee(NamedTuple):
    day: date
    amount: Decimal
    vat_rate: Decimal
    details: "FeeDetails"


class FeeDetails(msgspec.Struct, frozen=True):
    """Kept with the ledger entry, for its receipt."""

    full_fee: Decimal
    days: int
    valid_until: date
    cite: Cite


def fee_after(valid_until: date, *, tariff: Tariff, balance: Decimal) -> Fee | None:
    """What this balance pays on the day after validity ends. None if the account turns passive."""
    day = days_after(valid_until, 1)
    edition = tariff.edition_on(day)
    terms = edition.terms.prepaid if edition else None
    if not (edition and terms and terms.extension) or shown(balance) <= 0:
        return None
    fee, days = terms.extension.fee, terms.extension.days
    cite = edition.cite("prepaid", terms.extension.cite)
    details = FeeDetails(fee, days, days_after(valid_until, days), cite)
    return Fee(day, min(fee, balance), edition.terms.vat_rate, details)


def fee_posting(line: Line, fee: Fee, *, at: datetime) -> Posting:
    return Posting(
        line_id=line.id,
        kind=Kind.EXTENSION_FEE,
        key=f"extension-fee:{line.number}:{fee.day}",
        occurred_at=at,
        gross=-fee.amount,
        vat_rate=fee.vat_rate,
        details=msgspec.to_builtins(fee.details),
    )
