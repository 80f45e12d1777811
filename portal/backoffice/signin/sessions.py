"""A session between the password and the code, and after both."""

from datetime import datetime, timedelta

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.models import User
from django.http import HttpRequest
from django_otp.plugins.otp_totp.models import TOTPDevice

from portal.backoffice.frame.tracing import trace
from portal.backoffice.signin.backend import BACKEND, StaffBackend
from portal.backoffice.signin.devices import DEVICE, device_to_ask_for, devices_of

TIME_FOR_CODE = timedelta(minutes=10)
_AWAITED = "awaited"


def await_code(request: HttpRequest, user: User, *, now: datetime) -> None:
    auth.logout(request)
    request.session[_AWAITED] = [user.pk, user.get_session_auth_hash(), device_to_ask_for(user).pk]
    request.session.set_expiry(now + TIME_FOR_CODE)


def awaited_device(request: HttpRequest) -> TOTPDevice | None:
    """Nothing if the password, the device or the right to sign in has changed meanwhile."""
    user_id, password_hash, device_id = request.session.get(_AWAITED, (0, "", 0))
    user = StaffBackend().get_user(user_id)
    if user is None or user.get_session_auth_hash() != password_hash:
        return None
    return devices_of(user).filter(pk=device_id).first()


def start_session(
    request: HttpRequest, user: User, *, device: TOTPDevice | None = None, now: datetime
) -> None:
    request.session.flush()
    auth.login(request, user, BACKEND)
    request.session[DEVICE] = device.pk if device else 0
    request.session.set_expiry(now + timedelta(hours=settings.GROSZ_STAFF_HOURS))
    vars(request)["staff"] = user.staff
    trace(request, "session.started")
