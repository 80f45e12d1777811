"""Vouchers whose codes are no secret, so that the demo's visitors have something to type."""

from datetime import datetime
from decimal import Decimal

from django.conf import settings

from accounts.prepaid.batches import issue_batch
from accounts.prepaid.codes import digest_of, grouped
from accounts.prepaid.models import Voucher

_AMOUNTS = (5, 25, 50, 100)
_OF_EACH = 25


def issue_demo_vouchers(*, now: datetime) -> None:
    for amount in _AMOUNTS:
        issue_batch(
            amount=Decimal(amount),
            size=_OF_EACH,
            note="Demo",
            key=f"demo:{amount}",
            by="demo",
            now=now,
            draw=iter(_codes(amount)).__next__,
        )


def unused_demo_vouchers() -> list[tuple[int, str]]:
    """One code for each amount, in demo mode only."""
    if not settings.GROSZ_DEMO:
        return []
    codes = {digest_of(code): (amount, code) for amount in _AMOUNTS for code in _codes(amount)}
    unused = Voucher.objects.filter(digest__in=codes, entry=None, batch__withdrawn_at=None)
    firsts = unused.order_by("batch", "position").distinct("batch").values_list("digest", flat=True)
    return [(amount, grouped(code)) for amount, code in map(codes.__getitem__, firsts)]


def _codes(amount: int) -> list[str]:
    return [f"12345678{amount:04}{position:02}" for position in range(1, _OF_EACH + 1)]
