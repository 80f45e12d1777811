"""A line's premium controls beside what it has spent this month."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from accounts.ledger.balances import load_counters
from accounts.premium.controls import controls_of, terms_of
from accounts.premium.euro import fixing_date, load_euro_rates
from accounts.premium.values import limit_of
from accounts.subscribers.models import Line
from rating import counters
from rating.controls import PremiumControls
from rating.home import day_of, month_of
from rating.money import ZERO
from rating.state import LineState
from rating.terms import Premium, Terms, euro_rate_year


@dataclass(frozen=True)
class PaymentLimits:
    """In złoty, unrounded."""

    single: Decimal
    monthly: Decimal
    rate: Decimal
    rate_date: date


@dataclass(frozen=True)
class Overview:
    terms: Premium
    controls: PremiumControls
    limit: Decimal
    spent: Decimal
    purchases: Decimal
    payments: PaymentLimits | None

    @property
    def left(self) -> Decimal:
        return max(ZERO, self.limit - self.spent)


def overview_of(line: Line, *, now: datetime) -> Overview:
    terms, controls, today = terms_of(line, now=now), controls_of(line), day_of(now)
    state = LineState(counters=load_counters([(line.id, month_of(today))])[line.id])
    return Overview(
        terms=terms,
        controls=controls,
        limit=limit_of(controls, terms),
        spent=state.spent(counters.PREMIUM, now),
        purchases=state.spent(counters.PURCHASES, now),
        payments=_payment_limits(line.tariff.terms_at(now), terms, today.year),
    )


def _payment_limits(terms: Terms, premium: Premium, year: int) -> PaymentLimits | None:
    rates = terms.euro_rates | load_euro_rates()
    if not rates:
        return None
    set_in = euro_rate_year(year, rates)
    rate = rates[set_in]
    single, monthly = premium.purchase_limit_eur * rate, premium.monthly_purchase_limit_eur * rate
    return PaymentLimits(single, monthly, rate, fixing_date(set_in))
