"""The euro rates that turn the payment limits into złoty."""

from datetime import date, datetime
from decimal import Decimal

from django.utils.translation import gettext as _

from accounts.premium.models import EuroRate
from accounts.premium.values import BadValue
from accounts.subscribers.tariffs import catalogue
from rating.home import day_of

_FIRST_YEAR = 1999
_LOWEST, _HIGHEST = Decimal(1), Decimal(20)
"""Wide enough for any real rate, and narrow enough to catch a misplaced comma."""
_PLACES = Decimal("0.0001")


def fixing_date(year: int) -> date:
    return date(year, 10, 31)


def load_euro_rates() -> dict[int, Decimal]:
    """By the year in which each was set. They stand above the rates in the tariffs' files."""
    return dict(EuroRate.objects.values_list("year", "rate"))


def known_rates(*, now: datetime) -> dict[int, Decimal]:
    printed = (tariff.terms_at(now).euro_rates for tariff in catalogue().values())
    return {year: rate for rates in printed for year, rate in rates.items()} | load_euro_rates()


def missing_years(*, now: datetime) -> list[int]:
    """Of the rates for this year's limits and the next's, those that are out but not known."""
    today, known = day_of(now), known_rates(now=now)
    years = (today.year - 1, today.year)
    return [year for year in years if fixing_date(year) < today and year not in known]


def check_euro_rate(*, year: int, rate: Decimal, now: datetime) -> None:
    today = day_of(now)
    latest = today.year if today >= fixing_date(today.year) else today.year - 1
    if not _FIRST_YEAR <= year <= latest:
        raise BadValue(
            _("Enter a year from %(first)d to %(latest)d: a rate is known only from 31 October.")
            % {"first": _FIRST_YEAR, "latest": latest}
        )
    if not (rate.is_finite() and _LOWEST <= rate <= _HIGHEST and rate == rate.quantize(_PLACES)):
        raise BadValue(
            _("Enter a rate from %(lowest)s to %(highest)s with up to four decimal places.")
            % {"lowest": _LOWEST, "highest": _HIGHEST}
        )


def record_euro_rate(*, year: int, rate: Decimal, source: str, now: datetime) -> EuroRate:
    """Store or mend a year's rate. Purchases that are already charged stay as they are."""
    check_euro_rate(year=year, rate=rate, now=now)
    fields = {"rate": rate, "source": source, "recorded_at": now}
    return EuroRate.objects.update_or_create(year=year, defaults=fields)[0]
