"""The staff, whom supervisors manage and auditors may look at."""

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from portal.backoffice.frame import (
    OVERSEERS,
    Badge,
    Column,
    Screen,
    Section,
    by_choice,
    screen,
)
from portal.backoffice.models import Role, Staff
from portal.backoffice.signin.devices import devices_of
from portal.backoffice.signin.lock_out import is_locked


def _state(member: Staff) -> Badge:
    if not member.user.is_active:
        return Badge(_("Switched off"))
    if is_locked(member.user.username, now=timezone.now()):
        return Badge(_("Locked out"), "bad")
    if member.is_demo:
        return Badge(_("Demo only"), "info")
    if not devices_of(member.user).filter(confirmed=True).exists():
        return Badge(_("No app set up yet"), "warn")
    return Badge(_("Can sign in"), "good")


@screen(Staff)
class Members(Screen):
    name = "member"
    title = _("Staff")
    icon = "badge"
    section = Section.OVERSIGHT
    roles = OVERSEERS
    ordering = ["user__username"]
    search_fields = ["user__username", "user__first_name"]
    list_select_related = ["user"]
    list_filter = [by_choice(_("Role"), "role", Role.choices)]
    columns = [
        Column(_("Full name"), str),
        Column(_("User name"), "user.username"),
        Column(_("E-mail"), "user.email"),
        Column(_("Role"), "get_role_display"),
        Column(_("State"), _state),
        Column(_("Last sign-in"), "user.last_login"),
    ]
