"""Delivery receipts: kept as they come, and matched to what we sent afterwards."""

from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Exists, OuterRef

from accounts.notices.models import Delivery, Receipt, SentPart, State

KEEP_UNMATCHED = timedelta(hours=1)
BATCH = 500


def keep_receipt(*, gateway_id: str, arrived: bool, status: str, now: datetime) -> None:
    Receipt.objects.create(gateway_id=gateway_id, arrived=arrived, status=status, received_at=now)


def settle_receipts(*, now: datetime) -> int:
    """Mark SMS as delivered or failed, and drop receipts that nothing waits for."""
    settled = 0
    while batch := _settle_batch():
        settled += batch
    unmatched = ~Exists(SentPart.objects.filter(gateway_id=OuterRef("gateway_id"), arrived=None))
    Receipt.objects.filter(unmatched, received_at__lte=now - KEEP_UNMATCHED).delete()
    return settled


@transaction.atomic
def _settle_batch() -> int:
    """Parts of a message that is still being sent wait until it has been."""
    awaited = SentPart.objects.filter(arrived=None).exclude(delivery__state=State.WAITING)
    matched = Receipt.objects.filter(Exists(awaited.filter(gateway_id=OuterRef("gateway_id"))))
    receipts = {
        receipt.gateway_id: receipt
        for receipt in matched.select_for_update().order_by("id")[:BATCH]
    }
    # Gateways reuse ids in the end, so the latest part with an id is the one meant.
    named = awaited.filter(gateway_id__in=receipts)
    parts = list(named.order_by("gateway_id", "-id").distinct("gateway_id"))
    sent = Delivery.objects.filter(state=State.SENT, pk__in=[part.delivery_id for part in parts])
    for part in parts:
        receipt = receipts[part.gateway_id]
        part.arrived = receipt.arrived
        if not receipt.arrived:
            cause = f"The network could not deliver it: {receipt.status}."
            sent.filter(pk=part.delivery_id).update(state=State.FAILED, error=cause)
    SentPart.objects.bulk_update(parts, ["arrived"])
    unconfirmed = SentPart.objects.filter(delivery=OuterRef("pk")).exclude(arrived=True)
    sent.exclude(Exists(unconfirmed)).update(state=State.DELIVERED)
    Receipt.objects.filter(gateway_id__in=receipts).delete()
    return len(parts)
