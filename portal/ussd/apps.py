from datetime import datetime
from typing import TYPE_CHECKING

from django.apps import AppConfig
from django.conf import settings

if TYPE_CHECKING:
    from portal.sms.incoming import IncomingSms


class UssdConfig(AppConfig):
    name = "portal.ussd"

    def ready(self) -> None:
        from portal.sms.incoming import sms_received

        sms_received.connect(_hear)
        if settings.GROSZ_USSD_CODES:
            from portal.ussd.codes import codes

            codes()  # A mistake in the operator's file stops the start, and not a subscriber.


def _hear(*, sms: "IncomingSms", now: datetime, **_: object) -> None:
    from portal.ussd.texting import hear_sms  # Most processes never get an SMS.

    hear_sms(sms=sms, now=now)
