"""What staff need to know about delivery, and what they can do about it."""

from datetime import datetime
from typing import NamedTuple

from django.conf import settings
from django.db import transaction
from django.db.models import Count, Min, QuerySet
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _

from accounts.notices.models import Delivery, SentPart, State
from accounts.notices.raising import announce_after_commit

RETRYABLE = (State.FAILED, State.NO_GATEWAY, State.NO_ADDRESS)


class Backlog(NamedTuple):
    waiting: int
    oldest_at: datetime | None
    failed: int


def gateway_warnings() -> list[str]:
    """A plain sentence for each channel over which nothing is going out."""
    warnings = []
    if not settings.GROSZ_SMPP:
        warnings.append(
            _(
                "No SMS is going out, because GROSZ_SMPP_URL is not set. Notices stay in the "
                "portal's inbox, and nobody gets a sign-in code."
            )
        )
    if not settings.EMAIL_HOST:
        warnings.append(_("No e-mail is going out, because GROSZ_SMTP_URL is not set."))
    return warnings


def measure_backlog() -> Backlog:
    waiting = Delivery.objects.filter(state=State.WAITING).aggregate(
        waiting=Count("pk"), oldest_at=Min("queued_at")
    )
    return Backlog(**waiting, failed=failed_deliveries().count())


def failed_deliveries() -> QuerySet[Delivery]:
    failed = Delivery.objects.filter(state=State.FAILED)
    return failed.select_related("notice__line").order_by("-queued_at", "-id")


@transaction.atomic
def retry_deliveries(*, deliveries: QuerySet[Delivery], now: datetime) -> int:
    """Send again, from the start, those that did not get through and are still worth sending.

    What was meant for a line's earlier subscriber is left out: it would go to the present one.
    """
    held_since = Coalesce("notice__line__transferred_at", "notice__caused_at")
    chosen = list(
        Delivery.objects.filter(pk__in=deliveries.values("pk"), state__in=RETRYABLE)
        .filter(notice__secret=False, notice__caused_at__gte=held_since)
        .exclude(notice__expires_at__lte=now)
        .select_for_update(of=["self"])
        .order_by("pk")
    )
    SentPart.objects.filter(delivery__in=chosen).delete()
    for urgent in {delivery.urgent for delivery in chosen}:
        announce_after_commit(urgent=urgent)
    return Delivery.objects.filter(pk__in=[delivery.pk for delivery in chosen]).update(
        state=State.WAITING, queued_at=now, due_at=now, attempts=0, sent_at=None, error=""
    )
