"""An invoice's positions in the active language."""

from datetime import date
from decimal import Decimal

from babel.dates import format_date
from django.utils.translation import gettext_lazy

from accounts.invoices.positions import Item
from accounts.ledger.models import Kind
from accounts.subscribers.words import language
from rating.home import month_of

_AT_HOME_AND_ABROAD = {
    "voice": (gettext_lazy("Calls"), gettext_lazy("Calls in roaming")),
    "video": (gettext_lazy("Video calls"), gettext_lazy("Video calls in roaming")),
    "sms": (gettext_lazy("SMS"), gettext_lazy("SMS in roaming")),
    "mms": (gettext_lazy("MMS"), gettext_lazy("MMS in roaming")),
    "data": (gettext_lazy("Internet"), gettext_lazy("Internet in roaming")),
    "purchase": (gettext_lazy("Purchases"), gettext_lazy("Purchases in roaming")),
}


def describe(item: Item, *, month: date) -> str:
    """What it is for, and when, if that was not in this month."""
    if item.service in _AT_HOME_AND_ABROAD:
        words = str(_AT_HOME_AND_ABROAD[item.service][item.abroad])
    else:
        label = item.label.get(language(), "") if isinstance(item.label, dict) else item.label
        words = ": ".join(filter(None, [str(Kind(item.kind).label), label]))
    if item.month == month_of(month):
        return words
    when = say_month(date.fromisoformat(f"{item.month}-01"))
    return f"{words} ({when})"


def say_month(day: date) -> str:
    return format_date(day, "LLLL y", locale=language())


def percent(rate: Decimal) -> str:
    return f"{(rate * 100).normalize():f}%".replace(".", ",")
