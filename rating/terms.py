"""A tariff's terms: everything in its price lists that is not the price of a record."""

from collections.abc import Collection, Mapping
from decimal import ROUND_CEILING, Decimal
from itertools import pairwise
from math import ceil
from typing import Literal, Self

from pydantic import Field, PositiveInt, model_validator

from rating.money import GROSZ, ZERO
from rating.prices import KB_PER_GB
from rating.values import Clause, Kilobytes, Many, Model, Money, Per, Seconds, Share, Words

Bar = Literal[
    "outgoing", "international", "international_except_home", "incoming", "incoming_abroad"
]


class Section(Model):
    cite: Clause


class TopUpBand(Model):
    lowest: PositiveInt = Field(alias="from")
    highest: PositiveInt = Field(alias="to")
    days: PositiveInt


class Extension(Section):
    fee: Money
    days: PositiveInt


class Prepaid(Section):
    top_ups: tuple[TopUpBand, ...] = Field(min_length=1)
    """Whole złoty, in rising order."""
    passive_days: PositiveInt
    extension: Extension | None = None

    @model_validator(mode="after")
    def _bands_follow_each_other(self) -> Self:
        for below, above in pairwise(self.top_ups):
            if above.lowest != below.highest + 1:
                raise ValueError(
                    f"the band from {above.lowest} zł does not follow the one to {below.highest} zł"
                )
        return self

    def days_for(self, amount: Decimal) -> int | None:
        """The validity that a top-up gives, or None if the amount is not allowed."""
        if not amount.is_finite() or amount != amount.to_integral_value():
            return None
        bands = (band for band in self.top_ups if band.lowest <= amount <= band.highest)
        return next((band.days for band in bands), None)


class Premium(Section):
    limits: Many[Money]
    default_limit: Money
    purchase_limit_eur: Money
    monthly_purchase_limit_eur: Money


class EuDataLimits(Section):
    gb_by_fee: dict[Money, Money] = Field(min_length=1)
    warn_at: Kilobytes

    def limit_kb(self, fee: Decimal, size_kb: int) -> int:
        """The EU data limit of an open pack. A fee between rows is scaled from the last row."""
        gb = self.gb_by_fee.get(fee)
        if gb is None:
            top_fee = max(self.gb_by_fee)
            gb = (fee * self.gb_by_fee[top_fee] / top_fee).quantize(GROSZ, ROUND_CEILING)
        return min(ceil(gb * KB_PER_GB), size_kb)


class Surcharge(Section):
    price: Money
    per: Per
    only_in_packs: bool = False


class Surcharges(Model):
    call_out: Surcharge | None = None
    call_in: Surcharge | None = None
    sms: Surcharge | None = None
    mms: Surcharge | None = None
    data: Surcharge | None = None


class FreeUnits(Section):
    """What each cycle of a qualifying pack gives in the EU zone free of the regulator's surcharges.

    A pack qualifies with unlimited minutes, unlimited SMS or MMS, and some data.
    """

    min_days: PositiveInt
    voice: Seconds
    sms: PositiveInt
    data: Kilobytes


class RoamingDataCap(Section):
    amount: Money
    warn_at: Share
    blocks: PositiveInt
    """How many times in a month data is blocked before the cap is lifted."""


class FairUse(Section):
    months: PositiveInt
    indicators: Literal["either", "both"]
    warning_days: PositiveInt
    quiet_days: PositiveInt
    """From a case's end to the earliest new warning."""
    surcharges_from: Literal["decision", "warning"]
    proof_days: PositiveInt = 1
    """The least time that a request for proof of residence must give."""
    missing_proof: Literal["surcharge", "surcharge_if_new_or_warned"]
    complaint_days: PositiveInt
    extended_complaint_days: PositiveInt


class Fee(Section):
    name: Words
    price: Money


class Services(Section):
    bars: Many[Bar]
    theft_block: bool = False
    voicemail_number: str
    voicemail_idle_months: PositiveInt | None = None


class Plan(Model):
    name: Words
    numbers: PositiveInt
    data: Kilobytes
    """For each number, each calendar month."""
    activation: Money
    monthly: dict[int, Money]
    """By the contract's months; 0 is open-ended."""


class Plans(Section):
    unlimited: Many[Literal["voice", "sms", "mms"]]
    eu_limit_days: PositiveInt
    offers: dict[str, Plan]


class Pack(Section):
    name: Words
    kind: Literal["monthly", "top_up", "timed"]
    data: Kilobytes
    fee: Money | None = None
    """None when the list leaves the fee to other terms."""
    days: PositiveInt | None = None
    zones: Many[str] = ()


class Terms(Model):
    """Each section comes whole from the topmost price list that has it."""

    vat_rate: Share = ZERO
    euro_rates: dict[int, Money] = {}
    prepaid: Prepaid | None = None
    premium: Premium | None = None
    eu_data_limits: EuDataLimits | None = None
    eu_data_overage: Surcharge | None = None
    roaming_data_cap: RoamingDataCap | None = None
    roaming_information_number: str = ""
    regulator_surcharges: Surcharges | None = None
    free_units: FreeUnits | None = None
    fair_use: FairUse | None = None
    fair_use_surcharges: Surcharges | None = None
    services: Services | None = None
    fees: dict[str, Fee] = {}
    plans: Plans | None = None
    packs: dict[str, Pack] = {}

    def euro_rate(self, year: int, more: Mapping[int, Decimal] | None = None) -> Decimal | None:
        """The rate for a year's purchases: the one set the year before, else the latest known."""
        rates = {**self.euro_rates, **(more or {})}
        return rates[euro_rate_year(year, rates)] if rates else None


def euro_rate_year(year: int, known: Collection[int]) -> int:
    """Of the years whose rate is known, the one that counts for a year's purchases."""
    return max((set_in for set_in in known if set_in < year), default=min(known))
