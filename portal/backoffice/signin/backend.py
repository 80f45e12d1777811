from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.contrib.auth.models import AnonymousUser, User

BACKEND = f"{__name__}.StaffBackend"


class StaffBackend(ModelBackend):
    """Asked at sign-in and again on every request, so a session ends with the right to it."""

    def user_can_authenticate(self, user: User | AnonymousUser | None) -> bool:
        if not isinstance(user, User) or not user.is_active or not hasattr(user, "staff"):
            return False
        return settings.GROSZ_DEMO or not user.staff.is_demo
