"""Changes to staff accounts. `by` is the supervisor, or None for the command line."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib.auth.models import User
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction
from django.forms import EmailField
from django.utils.translation import gettext as _

from accounts.subscribers import bulk
from accounts.subscribers.refusals import Refused
from portal.backoffice.models import Role, Staff
from portal.backoffice.signin import lock_out
from portal.backoffice.signin.devices import devices_of

LONGEST_NAME = 150
LONGEST_EMAIL = 254
_USERNAME = re.compile(r"[a-z][a-z0-9._@-]{1,63}")


def add_member(
    *, username: str, name: str, role: Role, password: str, by: Staff | None, email: str = ""
) -> Staff:
    """Whoever demo staff add is demo staff too."""
    user = User(username=username.lower(), first_name=name[:LONGEST_NAME], email=_checked(email))
    if not _USERNAME.fullmatch(user.username):
        message = _("A user name starts with a letter, and has 2 to 64 of: a–z 0–9 . _ @ -")
        raise Refused("bad_username", message)
    with _managing(None, by):
        if User.objects.filter(username=user.username).exists():
            raise Refused("username_taken", _("This user name is taken."))
        _set_password(user, password)
        user.save()
        is_demo = by is not None and by.is_demo
        return Staff.objects.create(
            user=user, role=role, is_demo=is_demo, must_change_password=True
        )


def change_details(*, member: Staff, name: str, email: str, by: Staff) -> None:
    with _managing(None if member == by else member, by):
        User.objects.filter(pk=member.pk).update(
            first_name=name[:LONGEST_NAME], email=_checked(email)
        )


def change_role(*, member: Staff, role: Role, by: Staff | None) -> None:
    with _managing(member, by):
        Staff.objects.filter(pk=member.pk).update(role=role)


def switch_member(*, member: Staff, on: bool, by: Staff | None) -> None:
    """Switching off also forgets the app, so that no old session comes back with the account."""
    with _managing(member, by):
        User.objects.filter(pk=member.pk).update(is_active=on)
        if not on:
            devices_of(member.user).delete()


def reset_device(*, member: Staff, by: Staff | None) -> None:
    """This ends the member's sessions. The next sign-in enrols an app afresh."""
    with _managing(member, by):
        devices_of(member.user).delete()


def reset_password(*, member: Staff, password: str, by: Staff | None) -> None:
    with _managing(member, by):
        _set_password(member.user, password)
        member.user.save(update_fields=["password"])
        Staff.objects.filter(pk=member.pk).update(must_change_password=True)
        lock_out.unlock(member.user.username)


def unlock_member(*, member: Staff, by: Staff | None) -> None:
    with _managing(member, by):
        lock_out.unlock(member.user.username)


@contextmanager
def _managing(member: Staff | None, by: Staff | None) -> Iterator[None]:
    """One change at a time, and never to oneself, so that a supervisor is always left."""
    with transaction.atomic():
        bulk.take_turn("manage staff")
        supervisors = Staff.objects.filter(role=Role.SUPERVISOR, user__is_active=True)
        if by and not supervisors.filter(pk=by.pk).exists():
            raise Refused("not_supervisor", _("Your role does not allow this"))
        if by and member == by:
            raise Refused("own_account", _("Another supervisor must do this to your account."))
        if by and member and by.is_demo and not member.is_demo:
            raise Refused("real_account", _("Made-up staff cannot change a real account."))
        yield


def _checked(email: str) -> str:
    try:
        return str(EmailField(required=False, max_length=LONGEST_EMAIL).clean(email))
    except ValidationError as error:
        raise Refused("bad_email", " ".join(error.messages)) from None


def _set_password(user: User, password: str) -> None:
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise Refused("weak_password", " ".join(error.messages)) from None
    user.set_password(password)
