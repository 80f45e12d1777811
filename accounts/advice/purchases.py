"""Periods of packs that have not been bought: renewals to come, and packs being tried out."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from accounts.packs.models import Pack
from accounts.packs.periods import allowances_of, end_of, fee_of
from accounts.packs.products import Product
from accounts.subscribers.models import Line
from rating.allowances import Allowance
from rating.catalogue import Tariff
from rating.home import day_of, start_of
from rating.prices import Price
from rating.records import Record

MOST_COPIES = 5


class Purchase(NamedTuple):
    product: Product
    at: datetime

    @property
    def fee(self) -> Decimal:
        return fee_of(self.product, self.at)

    @property
    def ends_at(self) -> datetime:
        return end_of(self.product, self.at)


class Need(NamedTuple):
    """A use that costs money, and that some pack might pay for."""

    at: datetime
    service: str
    price: Price


def running_packs(line: Line, *, now: datetime) -> list[Pack]:
    return list(line.packs.running(now).filter(tariff_id=line.tariff_id))


def back_to_back(product: Product, *, since: datetime, until: datetime) -> Iterator[Purchase]:
    while since < until:
        yield Purchase(product, since)
        since = end_of(product, since)


def renewals_of(packs: Iterable[Pack], *, until: datetime) -> list[Purchase]:
    """In time order, as if there were always money for them."""
    chains = (back_to_back(p.product, since=p.ends_at, until=until) for p in packs if p.renews)
    return sorted((renewal for chain in chains for renewal in chain), key=lambda each: each.at)


def need_of(record: Record, price: Price) -> Need | None:
    if record.service == "data" or price.in_packs:
        return Need(record.started_at, record.service, price)
    return None


def when_needed(product: Product, needs: Iterable[Need], *, since: datetime) -> list[Purchase]:
    """Bought on the morning of each day on which it would be of use and is not running."""
    purchases: list[Purchase] = []
    ends_at = since
    for need in needs:
        if need.at >= ends_at and _serves(product, need):
            purchases.append(Purchase(product, max(ends_at, start_of(day_of(need.at)))))
            ends_at = purchases[-1].ends_at
    return purchases


def copies_of(product: Product) -> range:
    """How many may be worth having at once. Data is what runs out."""
    is_data_alone = services_of(product) == {"data"}
    return range(1, MOST_COPIES + 1 if is_data_alone and not product.one_at_a_time else 2)


def granted_by(
    purchases: Sequence[Purchase], tariff: Tariff, *, scope: str, in_group: bool
) -> list[Allowance]:
    return [
        allowance
        for place, (product, at) in enumerate(purchases)
        for allowance in allowances_of(
            product,
            scope=f"{scope}{place}",
            starts_at=at,
            terms=tariff.terms_at(at),
            in_group=in_group,
        )
    ]


def never_blocking(allowances: Iterable[Allowance]) -> list[Allowance]:
    """Blocked usage is waived, and would pass for free."""
    return [replace(each, blocks_when_spent=False) for each in allowances]


def services_of(product: Product) -> set[str]:
    sizes = {
        "data": product.data_kb or len(product.tiers),
        "voice": product.seconds,
        "sms": product.sms,
        "mms": product.mms,
    }
    return {service for service, size in sizes.items() if size}


def _serves(product: Product, need: Need) -> bool:
    price = need.price
    works = price.zone in product.zones if product.zones else price.area != "world"
    return works and need.service in services_of(product)
