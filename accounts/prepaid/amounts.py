"""Which amounts a top-up may have."""

from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from accounts.prepaid.periods import terms_on
from accounts.subscribers.refusals import Refused
from accounts.subscribers.tariffs import catalogue
from rating.catalogue import Tariff
from rating.home import day_of
from rating.terms import Prepaid


class Amounts(NamedTuple):
    """Whole złoty, both ends included."""

    lowest: int
    highest: int

    def check(self, amount: Decimal) -> None:
        is_whole = amount.is_finite() and amount == amount.to_integral_value()
        if not (is_whole and self.lowest <= amount <= self.highest):
            message = _("A top-up is a whole number of złoty from %(lowest)d to %(highest)d.")
            raise Refused("bad_amount", message % self._asdict())


def check_amount(amount: Decimal, *, tariff: Tariff, now: datetime) -> int:
    """The days of validity that the amount gives, if it is allowed."""
    terms = top_up_terms(tariff, now=now)
    amounts_of(terms).check(amount)
    return next(band.days for band in terms.top_ups if amount <= band.highest)


def top_up_terms(tariff: Tariff, *, now: datetime) -> Prepaid:
    if tariff.kind != "prepaid":
        raise Refused("not_prepaid", _("This number is paid for by invoice, and takes no top-ups."))
    if terms := terms_on(tariff, day_of(now)):
        return terms
    raise _no_terms()


def amounts_of(*terms: Prepaid) -> Amounts:
    """Those that all of these terms allow."""
    lowest = max(each.top_ups[0].lowest for each in terms)
    highest = min(each.top_ups[-1].highest for each in terms)
    return Amounts(lowest, highest)


def amounts_for_any_line(*, now: datetime) -> Amounts:
    """For a payer who may not learn the line's tariff, and for a voucher, which fits any line."""
    prepaid = (tariff for tariff in catalogue().values() if tariff.kind == "prepaid")
    if terms := [found for tariff in prepaid if (found := terms_on(tariff, day_of(now)))]:
        return amounts_of(*terms)
    raise _no_terms()


def _no_terms() -> Refused:
    return Refused("bad_amount", _("No price list allows a top-up on this day."))
