"""Writing the staff log."""

from collections.abc import Mapping

from django.db.models import Model
from django.http import HttpRequest
from django.utils import timezone

from accounts.charging.limits import storable
from portal.backoffice.frame.access import signed_in_staff
from portal.backoffice.frame.registry import line_of
from portal.backoffice.models import Trace
from portal.signin.throttle import client_address

_TARGET, _TRACED = "traced_target", "traced"


def concerns(request: HttpRequest, target: Model) -> None:
    """Say what a page shows, so that the log names it and its line."""
    vars(request)[_TARGET] = target


def trace(
    request: HttpRequest,
    action: str,
    *,
    details: Mapping[str, str] | None = None,
    is_change: bool = False,
    key: str = "",
    username: str = "",
) -> None:
    """`username` is for somebody who has not signed in."""
    staff = None if username else signed_in_staff(request)
    target: Model | None = vars(request).get(_TARGET)
    Trace.objects.create(
        happened_at=timezone.now(),
        username=staff.user.username if staff else storable(username),
        role=staff.role if staff else "",
        address=client_address(request),
        action=action,
        is_change=is_change,
        line=line_of(target) if target else None,
        target=f"{target._meta.label_lower}:{target.pk}" if target else "",
        path=storable(request.path),
        details={storable(name): storable(text) for name, text in (details or {}).items()},
        key=key,
    )
    vars(request)[_TRACED] = True


def is_traced(request: HttpRequest) -> bool:
    return _TRACED in vars(request)
