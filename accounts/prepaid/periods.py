"""The arithmetic of validity. Nothing here touches the database."""

from datetime import date, timedelta
from typing import Literal, NamedTuple

from accounts.prepaid.models import Validity
from rating.catalogue import Tariff
from rating.terms import Prepaid

State = Literal["active", "passive", "expired"]

_EARLIEST, _LATEST = date.min + timedelta(days=366), date.max - timedelta(days=366)


class Status(NamedTuple):
    state: State
    valid_until: date | None
    passive_until: date


def days_after(day: date, days: int) -> date:
    """Stops short of the calendar's end, since other systems write "for ever" as 9999-12-31."""
    ordinal = min(max(day.toordinal() + days, _EARLIEST.toordinal()), _LATEST.toordinal())
    return date.fromordinal(ordinal)


def terms_on(tariff: Tariff, day: date) -> Prepaid | None:
    edition = tariff.edition_on(day)
    return edition.terms.prepaid if edition else None


def passive_days(tariff: Tariff, day: date) -> int:
    """By the terms of that day, or else the nearest, so that every account has an end."""
    terms = terms_on(tariff, day)
    if terms is None:
        nearest = sorted(tariff.change_dates, key=lambda start: abs(start - day))
        terms = next(filter(None, (terms_on(tariff, start) for start in nearest)), None)
    return terms.passive_days if terms else 0


def status_on(validity: Validity, day: date) -> Status:
    return status_by(validity.valid_until, validity.passive_until, day)


def status_by(valid_until: date | None, passive_until: date, day: date) -> Status:
    if valid_until and day <= valid_until:
        return Status("active", valid_until, passive_until)
    return Status("passive" if day <= passive_until else "expired", valid_until, passive_until)


def extended(validity: Validity, *, tariff: Tariff, day: date, through: date) -> Validity:
    """What an extension made on `day` leaves: the same object if that already lasts as long."""
    if validity.valid_until and through <= validity.valid_until:
        return validity
    passive_until = max(days_after(through, passive_days(tariff, day)), validity.passive_until)
    return Validity(
        line_id=validity.line_id, start_date=day, valid_until=through, passive_until=passive_until
    )
