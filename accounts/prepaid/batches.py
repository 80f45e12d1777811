"""Issuing and withdrawing vouchers."""

from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.prepaid.amounts import amounts_for_any_line
from accounts.prepaid.codes import digest_of, draw_code
from accounts.prepaid.models import Voucher, VoucherBatch
from accounts.subscribers import bulk
from accounts.subscribers.refusals import Refused
from rating.home import day_of

LARGEST_BATCH = 50_000


class Issued(NamedTuple):
    batch: VoucherBatch
    codes: dict[str, str]
    """By serial. This is the only time that they can be read."""


@transaction.atomic
def issue_batch(
    *,
    amount: Decimal,
    size: int,
    key: str,
    by: str,
    now: datetime,
    note: str = "",
    last_date: date | None = None,
    draw: Callable[[], str] = draw_code,
) -> Issued:
    amounts_for_any_line(now=now).check(amount)
    if not 1 <= size <= LARGEST_BATCH:
        message = _("A batch has from 1 to %(most)d vouchers.")
        raise Refused("bad_size", message % {"most": LARGEST_BATCH})
    if last_date and last_date < day_of(now):
        raise Refused("bad_date", _("The last day of use cannot be in the past."))
    bulk.take_turn("issue vouchers")
    if earlier := VoucherBatch.objects.filter(key=key).first():
        message = _(
            "This form has already issued batch %(batch)s, and its codes cannot be shown again. "
            "If they are lost, withdraw it and issue another."
        )
        raise Refused("already_issued", message % {"batch": earlier})
    batch = VoucherBatch.objects.create(
        amount=amount,
        size=size,
        note=note,
        last_date=last_date,
        key=key,
        issued_at=now,
        issued_by=by,
    )
    codes = _unused_codes(size, draw)
    rows = [(batch.pk, position, digest) for position, digest in enumerate(codes, 1)]
    bulk.copy_rows(Voucher, ("batch_id", "position", "digest"), rows)
    serials = (Voucher(batch=batch, position=position).serial for position in range(1, size + 1))
    return Issued(batch, dict(zip(serials, codes.values(), strict=True)))


def withdraw_batch(*, batch: VoucherBatch, by: str, now: datetime) -> None:
    """Its unused vouchers stop working. Top-ups already made with it stand."""
    standing = VoucherBatch.objects.filter(pk=batch.pk, withdrawn_at=None)
    standing.update(withdrawn_at=now, withdrawn_by=by)


def _unused_codes(count: int, draw: Callable[[], str]) -> dict[str, str]:
    """By digest."""
    codes: dict[str, str] = {}
    while missing := count - len(codes):
        drawn = {digest_of(code): code for code in (draw() for _each in range(missing))}
        taken = Voucher.objects.filter(bulk.is_among("digest", drawn))
        for digest in taken.values_list("digest", flat=True):
            del drawn[digest]
        codes |= drawn
    return codes
