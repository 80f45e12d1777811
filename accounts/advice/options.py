"""One way to pay for the same usage, as an average month."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from accounts.advice.bills import Bill
from accounts.advice.deals import Deal
from accounts.packs.products import Product
from rating.money import ZERO, shown


class Packs(NamedTuple):
    product: Product
    times: int
    """How many are kept of one that renews, or else how often it is bought in all the months."""


@dataclass(frozen=True)
class Option:
    """Each amount is rounded to a grosz, so that the total is their sum."""

    deal: Deal
    packs: tuple[Packs, ...]
    usage: Decimal
    pack_fees: Decimal
    extension_fees: Decimal
    unpriced: int
    unpriced_cost: Decimal
    activation: Decimal
    """The whole fee, paid once."""
    binds_months: int
    """The length of the new contract that it takes."""

    @property
    def activation_share(self) -> Decimal:
        return shown(self.activation / self.deal.activation_months)

    @property
    def total(self) -> Decimal:
        fees = self.deal.monthly + self.activation_share + self.pack_fees + self.extension_fees
        return fees + self.usage + self.unpriced_cost

    @property
    def commitment(self) -> Decimal:
        return self.deal.monthly * self.binds_months + self.activation


def option_of(deal: Deal, bills: Sequence[Bill], *, own: Deal, months: int) -> Option:
    """A change of plan within a tariff has no activation fee, and can keep its contract."""

    def monthly(amounts: Iterable[Decimal]) -> Decimal:
        return shown(sum(amounts, ZERO) / months)

    is_new = deal.tariff is not own.tariff
    keeps_contract = not is_new and deal.months == own.months
    return Option(
        deal,
        packs=_packs_in(bills),
        usage=monthly(bill.usage for bill in bills),
        pack_fees=monthly(bill.pack_fees for bill in bills),
        extension_fees=monthly(bill.extension_fees for bill in bills),
        unpriced=sum(bill.unpriced for bill in bills),
        unpriced_cost=monthly(bill.unpriced_cost for bill in bills),
        activation=deal.priced.plan.activation if deal.priced and is_new else ZERO,
        binds_months=0 if keeps_contract else deal.months,
    )


def _packs_in(bills: Sequence[Bill]) -> tuple[Packs, ...]:
    bought = [purchase for bill in bills for purchase in bill.bought]
    start = min((each.at for each in bought if each.product.recurring), default=None)
    counted = Counter(product for product, at in bought if not product.recurring or at == start)
    return tuple(Packs(*each) for each in counted.items())
