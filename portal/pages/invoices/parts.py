from collections.abc import Iterator
from datetime import datetime, timedelta

from django.utils.translation import gettext_lazy as _

from accounts.invoices.dues import dues_of
from accounts.subscribers.models import Line
from portal.pages.subjects import Link, Panel, Urgency
from rating.home import day_of, first_of_next_month


def is_postpaid(line: Line) -> bool:
    return line.tariff.kind == "postpaid"


LINKS = [Link(_("Invoices"), "invoices", icon="invoice", order=30, shows=is_postpaid)]


def home_panels(line: Line, now: datetime) -> Iterator[Panel]:
    if is_postpaid(line):
        dues, today = dues_of(line), day_of(now)
        context = {"dues": dues, "month_end": first_of_next_month(today) - timedelta(days=1)}
        yield Panel("hero", "invoices/home_hero.html", context, order=10)
        if dues.to_pay:
            is_overdue = dues.due_date is not None and dues.due_date < today
            urgency = Urgency.OVERDUE if is_overdue else Urgency.DUE_SOON
            yield Panel("action", "invoices/pay_button.html", context, order=urgency)
