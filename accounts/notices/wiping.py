"""Wiping sign-in codes and other secrets. The demo keeps them until they expire, for its phone."""

from datetime import datetime

from django.conf import settings
from django.db.models import Q, QuerySet

from accounts.notices.models import Notice, State

_FINISHED = ~Q(deliveries__state=State.WAITING)


def wipe_if_finished(*, notice: Notice) -> None:
    if notice.secret and not settings.GROSZ_DEMO:
        _secrets().filter(_FINISHED, pk=notice.pk).update(parameters=None)


def wipe_secrets(*, now: datetime) -> int:
    expired = Q(expires_at__lte=now)
    unneeded = expired if settings.GROSZ_DEMO else expired | _FINISHED
    return _secrets().filter(unneeded).update(parameters=None)


def _secrets() -> QuerySet[Notice]:
    return Notice.objects.filter(secret=True, parameters__isnull=False)
