"""Deleting what sign-in and forms no longer need."""

from datetime import datetime, timedelta

from django.contrib.sessions.models import Session

from portal.pages.models import SpentToken
from portal.signin.models import Challenge, Tally, Visit

TOKENS_KEPT = timedelta(days=30)


def delete_expired(*, now: datetime) -> int:
    expired = (
        Challenge.objects.filter(expires_at__lte=now),
        Visit.objects.filter(expires_at__lte=now),
        Tally.objects.filter(resets_at__lte=now),
        Session.objects.filter(expire_date__lte=now),
        SpentToken.objects.filter(spent_at__lte=now - TOKENS_KEPT),
    )
    return sum(rows.delete()[0] for rows in expired)
