"""Changing a payment, and keeping its story."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

from django.db import transaction

from accounts.payments.models import Payment, Source


@contextmanager
def changing(payment: Payment) -> Iterator[Payment]:
    """A transaction with the payment locked and read afresh. It is saved at the end."""
    with transaction.atomic():
        locked = Payment.objects.select_for_update().get(pk=payment.pk)
        yield locked
        locked.save()


def note(payment: Payment, source: Source, what: object, *, now: datetime) -> None:
    """Add to the payment's story, unless this only repeats its latest line."""
    latest = payment.events.order_by("pk").values_list("source", "text").last()
    if latest != (source, str(what)):
        payment.events.create(source=source, text=str(what), occurred_at=now)
