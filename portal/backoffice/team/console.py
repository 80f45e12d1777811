"""For whoever has the command line, when no supervisor can sign in. Each gives a new password."""

import secrets
from datetime import datetime

from django.db import transaction

from accounts.subscribers.refusals import Refused
from portal.backoffice.models import Role, Staff, Trace
from portal.backoffice.team import members


@transaction.atomic
def add_from_console(
    *, username: str, name: str, role: Role, now: datetime, email: str = ""
) -> str:
    password = secrets.token_urlsafe(15)
    member = members.add_member(
        username=username, name=name, email=email, role=role, password=password, by=None
    )
    _trace("member.add.done", member, now)
    return password


@transaction.atomic
def reset_from_console(*, username: str, now: datetime) -> str:
    if (member := Staff.objects.filter(user__username=username.lower()).first()) is None:
        raise Refused("unknown_member", f"No member of staff has the user name {username!r}.")
    password = secrets.token_urlsafe(15)
    members.reset_password(member=member, password=password, by=None)
    members.reset_device(member=member, by=None)
    members.switch_member(member=member, on=True, by=None)
    _trace("member.reset.done", member, now)
    return password


def _trace(action: str, member: Staff, now: datetime) -> None:
    Trace.objects.create(
        happened_at=now,
        action=action,
        is_change=True,
        target=f"{member._meta.label_lower}:{member.pk}",
        details={"username": member.user.username, "role": member.role},
    )
