"""Names and moments in the active language."""

from datetime import datetime

from django.utils.formats import date_format
from django.utils.translation import get_language

from rating.home import HOME_TIME
from rating.prices import Text


def say(text: Text) -> str:
    return text.say((get_language() or "")[:2])


def when(moment: datetime) -> str:
    return date_format(moment.astimezone(HOME_TIME), "j E Y, H:i")
