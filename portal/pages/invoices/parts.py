from collections.abc import Iterator
from datetime import datetime

from django.utils.translation import gettext_lazy as _

from accounts.invoices.dues import dues_of
from accounts.subscribers.models import Line
from portal.pages.subjects import Link, Panel


def is_postpaid(line: Line) -> bool:
    return line.tariff.kind == "postpaid"


LINKS = [Link(_("Invoices"), "invoices", icon="invoice", order=30, shows=is_postpaid)]


def home_panels(line: Line, now: datetime) -> Iterator[Panel]:
    if is_postpaid(line):
        context = {"dues": (dues := dues_of(line))}
        yield Panel("hero", "invoices/home_hero.html", context, order=10)
        if dues.to_pay:
            yield Panel("action", "invoices/pay_button.html", context, order=10)
