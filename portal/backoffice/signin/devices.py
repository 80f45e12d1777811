"""The authenticator app of a member of staff."""

from base64 import b32encode
from textwrap import wrap

import segno
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.safestring import SafeString
from django_otp.plugins.otp_totp.models import TOTPDevice

DEVICE = "device"


def devices_of(user: User) -> QuerySet[TOTPDevice]:
    return TOTPDevice._default_manager.filter(user=user)


def has_shown_device(request: HttpRequest, user: User) -> bool:
    return devices_of(user).filter(pk=request.session.get(DEVICE, 0), confirmed=True).exists()


@transaction.atomic
def device_to_ask_for(user: User) -> TOTPDevice:
    """The enrolled device, or a new one whose secret nobody has seen yet."""
    devices_of(user).filter(confirmed=False).delete()
    return devices_of(user).first() or devices_of(user).create(user=user, confirmed=False)


@transaction.atomic
def accept_code(device: TOTPDevice, code: str) -> bool:
    """The lock makes a code good once, even for two requests at the same moment."""
    locked = devices_of(device.user).select_for_update().filter(pk=device.pk).first()
    if locked is None or not locked.verify_token(code):
        return False
    devices_of(device.user).filter(pk=device.pk).update(confirmed=True)
    return True


def qr_code(device: TOTPDevice) -> SafeString:
    drawing = segno.make(device.config_url, error="m")
    return SafeString(drawing.svg_inline(scale=5, light="#fff", omitsize=True))


def spelled_secret(device: TOTPDevice) -> str:
    return " ".join(wrap(b32encode(device.bin_key).decode(), 4))
