"""Money and dates in the active language, for notices and refusals."""

from datetime import date
from decimal import Decimal

from django.utils.formats import date_format
from django.utils.translation import get_language

from rating import wording


def money(amount: Decimal | int) -> str:
    return wording.money(Decimal(amount), "en" if (get_language() or "").startswith("en") else "pl")


def day(when: date) -> str:
    return date_format(when, "j E Y")
