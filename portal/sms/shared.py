"""This process's one gateway, which its threads share."""

import threading

from django.conf import settings

from portal.sms.gateway import SmsGateway

_lock = threading.Lock()
_open: list[SmsGateway] = []


def open_gateway() -> SmsGateway | None:
    if not settings.GROSZ_SMPP:
        return None
    with _lock:
        if not _open:
            _open.append(SmsGateway(settings.GROSZ_SMPP))
        return _open[0]


def close_gateway() -> None:
    with _lock:
        if _open:
            _open.pop().close()
