from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.postpaid.models import Subscription
from portal.pages import formats


def length(months: int) -> str:
    if not months:
        return _("No fixed term")
    return ngettext("%(count)d month", "%(count)d months", months) % {"count": months}


def contract(subscription: Subscription) -> str:
    if not subscription.term_last_date:
        return length(0)
    words = {"length": length(subscription.months), "day": formats.day(subscription.term_last_date)}
    return _("%(length)s, until %(day)s") % words
