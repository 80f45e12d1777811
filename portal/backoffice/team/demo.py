"""Made-up staff, who can sign in only in demo mode."""

from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import User
from django.db import transaction

from portal.backoffice.middleware import STAFF_PATH
from portal.backoffice.models import Role, Staff

PASSWORD = "demo"
NAMES = {Role.CLERK: "Celina Wrona", Role.SUPERVISOR: "Stefan Sowa", Role.AUDITOR: "Alicja Czapla"}


@transaction.atomic
def load_demo_staff() -> list[str]:
    """Add those that are missing, and give their sign-ins as lines of text."""
    hashed = ""
    for role, name in NAMES.items():
        if not User.objects.filter(username=_username(role)).exists():
            hashed = hashed or make_password(PASSWORD)
            user = User.objects.create(username=_username(role), first_name=name, password=hashed)
            Staff.objects.create(user=user, role=role, is_demo=True)
    return [
        f"Demo staff (made up), one click away at {STAFF_PATH} or with the password {PASSWORD}:",
        *(f"  {_username(role):16} {name}" for role, name in NAMES.items()),
    ]


def demo_user(role: Role = Role.CLERK) -> User:
    """For demo data that staff have had a hand in."""
    load_demo_staff()
    return User.objects.get(username=_username(role))


def _username(role: Role) -> str:
    return f"demo-{role.value}"
