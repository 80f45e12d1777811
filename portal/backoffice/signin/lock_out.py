"""Repeated failures lock an account for a while. django-axes keeps the count."""

from collections.abc import Mapping
from datetime import datetime

from axes.handlers.proxy import AxesProxyHandler
from axes.models import AccessAttempt
from django.conf import settings
from django.contrib.auth.signals import user_login_failed
from django.db.models import Sum
from django.http import HttpRequest


def no_address(request: HttpRequest) -> None:
    """Failures are counted by name alone. The staff log has the addresses."""


def username_in(request: HttpRequest, credentials: Mapping[str, str] | None) -> str:
    return (credentials or {}).get("username", "")


def may_try(request: HttpRequest, username: str) -> bool:
    return AxesProxyHandler.is_allowed(request, {"username": username})


def count_failure(request: HttpRequest, username: str) -> None:
    user_login_failed.send(__name__, credentials={"username": username}, request=request)


def is_locked(username: str, *, now: datetime) -> bool:
    recent = AccessAttempt.objects.filter(
        username=username, attempt_time__gte=now - settings.AXES_COOLOFF_TIME
    )
    failures = recent.aggregate(failures=Sum("failures_since_start"))["failures"] or 0
    return failures >= settings.AXES_FAILURE_LIMIT


def unlock(username: str) -> None:
    AxesProxyHandler.reset_attempts(username=username)
