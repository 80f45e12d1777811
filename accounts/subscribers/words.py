"""Names, days and moments in the active language, for notices, refusals and documents."""

from datetime import date, datetime

from django.utils.formats import date_format
from django.utils.translation import get_language

from rating.home import HOME_TIME
from rating.prices import Text


def language() -> str:
    return "en" if (get_language() or "").startswith("en") else "pl"


def say(text: Text) -> str:
    return text.say(language())


def say_day(day: date) -> str:
    return date_format(day, "j E Y")


def say_moment(moment: datetime) -> str:
    return date_format(moment.astimezone(HOME_TIME), "j E Y, H:i")


def day_in_digits(day: date) -> str:
    return f"{day:%d.%m.%Y}"
