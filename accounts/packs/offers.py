"""A pack as an operator writes it: in the catalogue, a YAML file or a scenario."""

import re
from decimal import Decimal
from math import ceil
from typing import Annotated, Self

from django.utils.translation import gettext as _
from pydantic import Field, PlainValidator, model_validator

from rating.allowances import UNLIMITED
from rating.money import ZERO
from rating.prices import KB_PER_GB
from rating.values import Many, Model, Words

_MOST_DAYS = 3660
_SET_BY_THE_TARIFF = {"days", "data_gb", "minutes", "sms", "mms", "open", "zones", "tiers"}


def _number(value: object, pattern: str, problem: str) -> Decimal:
    if isinstance(value, float) or not re.fullmatch(pattern, str(value), re.ASCII):
        raise ValueError(problem % {"value": repr(value)})
    return Decimal(str(value))


def _fee(value: object) -> Decimal:
    problem = _("%(value)s is not a fee: write złoty with up to two decimal places, such as 9.99")
    return ZERO if value == "free" else _number(value, r"\d{1,6}(\.\d{1,2})?", problem) + ZERO


def _kilobytes(value: object) -> int:
    if value == "unlimited":
        return UNLIMITED
    problem = _("%(value)s is not a size: write gigabytes, such as 0.5, or unlimited")
    return ceil(_number(value, r"\d{1,6}(\.\d{1,9})?", problem) * KB_PER_GB)


def _count(value: object) -> int:
    problem = _("%(value)s is not a count: write a whole number, such as 100, or unlimited")
    return UNLIMITED if value == "unlimited" else int(_number(value, r"\d{1,7}", problem))


def _seconds(minutes: object) -> int:
    return min(_count(minutes) * 60, UNLIMITED)


Fee = Annotated[Decimal, PlainValidator(_fee)]
Gigabytes = Annotated[int, PlainValidator(_kilobytes)]
Count = Annotated[int, PlainValidator(_count)]
Minutes = Annotated[int, PlainValidator(_seconds)]
Days = Annotated[int, Field(ge=1, le=_MOST_DAYS)]


class Tier(Model):
    """More data, for a partial fee that falls due with its first byte."""

    data_kb: Gigabytes = Field(alias="data_gb")
    fee: Fee

    @model_validator(mode="after")
    def _gives_and_costs(self) -> Self:
        if not (self.data_kb and self.fee):
            raise ValueError(_("a tier needs some data and a fee above 0"))
        return self


class Offer(Model):
    code: str = Field("", pattern=r"^[a-z0-9-]*$", max_length=64)
    name: Words | None = None
    fee: Fee
    days: Days | None = None
    data_kb: Gigabytes = Field(0, alias="data_gb")
    seconds: Minutes = Field(0, alias="minutes")
    sms: Count = 0
    mms: Count = 0
    open: bool = True
    """Its fee sets an EU data limit. A pack that is not open is whole in the EU zone."""
    zones: Many[str] = ()
    """Makes it a roaming pack, which works in these zones only."""
    tiers: tuple[Tier, ...] = Field((), max_length=20)
    recurring: bool = False
    validity_days: Days | None = None
    """Each purchase and renewal keeps a prepaid account valid for at least so many days."""
    timed: str = ""
    """A timed pack in the tariff's terms, which set its size, days and zones."""

    @model_validator(mode="after")
    def _makes_sense(self) -> Self:
        if self.timed:
            given = {Offer.model_fields[name].alias or name for name in self._given()}
            if extra := ", ".join(sorted(given & _SET_BY_THE_TARIFF)):
                raise ValueError(
                    _("the tariff sets what a timed pack gives, so leave out: %(fields)s")
                    % {"fields": extra}
                )
        elif self.days is None:
            raise ValueError(_("say for how many days the pack runs"))
        elif not (self.data_kb or self.seconds or self.sms or self.mms or self.tiers):
            raise ValueError(_("a pack must give some data, minutes, SMS or MMS"))
        elif self.zones and (self.seconds or self.sms or self.mms):
            raise ValueError(_("a roaming pack can give data only"))
        elif UNLIMITED in (self.data_kb, *(tier.data_kb for tier in self.tiers))[:-1]:
            raise ValueError(_("no tier can follow unlimited data"))
        return self

    def _given(self) -> set[str]:
        return self.model_fields_set & Offer.model_fields.keys()
