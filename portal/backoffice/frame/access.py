"""Who is at the desk, and the groups of roles that screens and actions are open to."""

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from portal.backoffice.models import Role, Staff
from portal.backoffice.signin.devices import has_shown_device

Roles = frozenset[str]

EVERYONE: Roles = frozenset(Role.values)
DESK: Roles = frozenset({Role.CLERK, Role.SUPERVISOR})
SUPERVISORS: Roles = frozenset({Role.SUPERVISOR})
OVERSEERS: Roles = frozenset({Role.SUPERVISOR, Role.AUDITOR})


def signed_in_staff(request: HttpRequest) -> Staff | None:
    if "staff" not in vars(request):
        vars(request)["staff"] = _load_staff(request)
    staff: Staff | None = vars(request)["staff"]
    return staff


def staff_of(request: HttpRequest) -> Staff:
    """For code that runs behind the guard, where somebody is always signed in."""
    if staff := signed_in_staff(request):
        return staff
    raise PermissionDenied


def _load_staff(request: HttpRequest) -> Staff | None:
    user = request.user
    if not isinstance(user, User) or not hasattr(user, "staff"):
        return None
    return user.staff if user.staff.is_demo or has_shown_device(request, user) else None
