"""What a pack would cost and give if it were bought now, by the arithmetic of the sale itself."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from accounts.ledger.posting import fingerprint_of
from accounts.packs.products import Product
from accounts.packs.selling import Sale
from accounts.roaming.groups import is_in_group
from accounts.subscribers.models import Line
from rating.allowances import Allowance


@dataclass(frozen=True)
class Quote:
    sale: Sale
    allowances: list[Allowance]

    @property
    def product(self) -> Product:
        return self.sale.product

    @property
    def fee(self) -> Decimal:
        return self.sale.fee

    @property
    def ends_at(self) -> datetime:
        return self.allowances[0].ends_at

    @property
    def limits_eu_data(self) -> bool:
        return any(each.eu_limit_at(self.sale.at) < each.data for each in self.allowances)

    @property
    def digest(self) -> str:
        """Changes with the price or the terms, so that nobody confirms what they have not seen."""
        eu_limits = [each.eu_data for each in self.allowances]
        return str(fingerprint_of((self.product, self.fee, eu_limits)))


def quote_packs(line: Line, products: Sequence[Product], *, now: datetime) -> list[Quote]:
    in_group = is_in_group(line)
    sales = [Sale(line, product, now) for product in products]
    return [Quote(sale, sale.allowances(scope="quote", in_group=in_group)) for sale in sales]
