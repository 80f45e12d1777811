"""What one number's past months would cost on a deal, with this or that set of packs."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal
from math import ceil
from statistics import median_low
from typing import NamedTuple

from msgspec.structs import replace

from accounts.advice import purchases
from accounts.advice.deals import Deal
from accounts.advice.history import load_used, moved
from accounts.advice.purchases import Purchase
from accounts.advice.repricing import PricesOfDay, Repricer
from accounts.fair_use.indicators import Window
from accounts.ledger.models import Kind
from accounts.packs.catalogue import on_sale_for
from accounts.packs.products import Product
from accounts.postpaid.months import first_of
from accounts.prepaid.amounts import amounts_of
from accounts.roaming.groups import is_in_group
from accounts.subscribers.models import Line
from rating.catalogue import Tariff
from rating.charges import Charge
from rating.engine import rate
from rating.home import day_of, first_of_next_month, start_of
from rating.money import ZERO
from rating.state import LineState

MOST_PACKS = 3
_SECOND = timedelta(seconds=1)
_TOP_UPS_LOOKED_AT = 6


class Bill(NamedTuple):
    """For all the months together."""

    bought: Sequence[Purchase]
    usage: Decimal
    pack_fees: Decimal
    extension_fees: Decimal
    unpriced: int
    unpriced_cost: Decimal
    """What the records that the tariff cannot price cost on the line's own, without packs."""

    @property
    def total(self) -> Decimal:
        return self.usage + self.pack_fees + self.extension_fees + self.unpriced_cost


class Past:
    """A line's last months, moved to begin on a 1st so that they meet whole months of a plan."""

    def __init__(self, line: Line, window: Window, months: int, *, now: datetime) -> None:
        self._line, self._now, self._months = line, now, months
        self._first = self._end = first_of(window.first)
        for _ in range(months):
            self._end = first_of_next_month(self._end)
        self._starts_at, self._ends_at = start_of(self._first), start_of(self._end)
        self._shift = self._first - window.first
        used = load_used(line, window)
        self.records = [replace(r, started_at=moved(r.started_at, self._shift)) for r, _ in used]
        self._paid = [paid for _, paid in used]
        self._in_group = is_in_group(line)
        top_ups = line.entries.filter(line.since_transfer("occurred_at"), kind=Kind.TOP_UP)
        top_ups = top_ups.order_by("-occurred_at")
        self._top_ups = list(top_ups.values_list("gross", flat=True)[:_TOP_UPS_LOOKED_AT])
        self._repricers: dict[Tariff, Repricer] = {}
        self._unpriced: dict[Tariff, Decimal] = {}
        self._suited: dict[tuple[Tariff, int], Sequence[Purchase]] = {}
        self._on_offer: dict[Tariff, list[list[Purchase]]] = {}

    def as_held(self) -> list[Purchase]:
        """The packs that renew today, all along, and one-off packs when they were bought."""
        running = purchases.running_packs(self._line, now=self._now)
        kept = [each for pack in running if pack.renews for each in self._all_along(pack.product)]
        had = self._line.packs.filter(
            self._line.since_transfer("ends_at"),
            tariff_id=self._line.tariff_id,
            ends_at__gt=moved(self._starts_at, -self._shift),
            starts_at__lt=moved(self._ends_at, -self._shift),
        )
        once = (pack for pack in had.order_by("starts_at") if not pack.product.recurring)
        return [*kept, *(Purchase(p.product, moved(p.starts_at, self._shift)) for p in once)]

    def bill(self, deal: Deal, bought: Sequence[Purchase] = ()) -> Bill:
        repricer = self._repricer(deal.tariff)
        in_group = self._in_group and deal.tariff is self._line.tariff
        packs = purchases.granted_by(bought, repricer.tariff, scope="pack", in_group=in_group)
        plan = deal.allowances(first=self._first, end=self._end)
        usage = repricer.cost_with([*plan, *purchases.never_blocking(packs)])
        fees, unpriced = self._fees_of(bought), self._unpriced[deal.tariff]
        extension = self._extension_fees(deal, bought, spent=usage + fees + unpriced)
        return Bill(bought, usage, fees, extension, len(repricer.unpriced), unpriced)

    def bill_with_each_pack(self, deal: Deal) -> Iterator[Bill]:
        return (self.bill(deal, bought) for bought in self._packs_of(deal.tariff))

    def best_bill(self, deal: Deal, bought: Sequence[Purchase] = ()) -> Bill:
        """Adds the pack that saves most, for as long as one does."""
        best = self.bill(deal, bought)
        for _ in range(MOST_PACKS):
            if (better := self._with_one_more(deal, best)) is best:
                break
            best = better
        if not bought:
            self._suited.setdefault(deal.size, best.bought)
        return best

    def bill_like_its_size(self, deal: Deal) -> Bill:
        """With the packs that suited a plan of the same size, which spares the search."""
        if deal.size not in self._suited:
            return self.best_bill(deal)
        bills = self.bill(deal), self.bill(deal, self._suited[deal.size])
        return min(bills, key=lambda each: each.total)

    def _with_one_more(self, deal: Deal, start: Bill) -> Bill:
        best, held = start, {purchase.product.code for purchase in start.bought}
        for bought in self._packs_of(deal.tariff):
            if bought[0].product.code in held:
                continue
            last, least = start, self._least(deal, start, bought[0].product)
            for copies in purchases.copies_of(bought[0].product):
                if least + self._fees_of(bought) * copies >= best.total:
                    break
                bill = self.bill(deal, [*start.bought, *bought * copies])
                if bill.total >= last.total:
                    break
                best, last = min(best, bill, key=lambda each: each.total), bill
        return best

    def _least(self, deal: Deal, start: Bill, added: Product) -> Decimal:
        """What a bill will come to at best, before the fees of a pack that is added to it."""
        roams = any(product.zones for product in (added, *(each.product for each in start.bought)))
        usage = self._repricer(deal.tariff).least(with_roaming_packs=roams)
        return usage + start.pack_fees + start.unpriced_cost

    def _packs_of(self, tariff: Tariff) -> list[list[Purchase]]:
        """Each pack that this usage would touch: kept if it renews, else bought when needed."""
        if tariff not in self._on_offer:
            needs, found = self._repricer(tariff).needs, []
            for product, _ in on_sale_for(Line(tariff_id=tariff.id), now=self._now):
                if bought := purchases.when_needed(product, needs, since=self._starts_at):
                    found.append(self._all_along(product) if product.recurring else bought)
            self._on_offer[tariff] = sorted(found, key=self._fees_of)
        return self._on_offer[tariff]

    def _all_along(self, product: Product) -> list[Purchase]:
        return list(purchases.back_to_back(product, since=self._starts_at, until=self._ends_at))

    def _fees_of(self, bought: Sequence[Purchase]) -> Decimal:
        """A period that reaches outside the months pays for its part within them."""
        fees = ZERO
        for each in bought:
            ends_at = each.ends_at
            within = min(ends_at, self._ends_at) - max(each.at, self._starts_at)
            fees += each.fee * max(within // _SECOND, 0) / ((ends_at - each.at) // _SECOND)
        return fees

    def _extension_fees(self, deal: Deal, bought: Sequence[Purchase], *, spent: Decimal) -> Decimal:
        """For the days that neither packs nor the top-ups that pay for it all keep valid."""
        terms = deal.tariff.terms_at(self._now).prepaid
        if terms is None or terms.extension is None:
            return ZERO
        lowest, highest = amounts_of(terms)
        usual = median_low(self._top_ups) if self._top_ups else spent / self._months
        amount = Decimal(min(max(ceil(usual), lowest), highest))
        days_per_zloty = (terms.days_for(amount) or 0) / amount
        lacking = self._days_without_validity(bought) - spent * days_per_zloty
        daily = terms.extension.fee / terms.extension.days
        return max(lacking * daily / (1 + daily * days_per_zloty), ZERO)

    def _days_without_validity(self, bought: Sequence[Purchase]) -> int:
        kept: set[int] = set()
        for product, at in bought:
            day = day_of(at).toordinal()
            kept.update(range(day, day + (product.validity_days or 0)))
        return len(set(range(self._first.toordinal(), self._end.toordinal())) - kept)

    def _repricer(self, tariff: Tariff) -> Repricer:
        if tariff not in self._repricers:
            today = day_of(self._now)
            repricer = self._repricers[tariff] = Repricer(PricesOfDay(tariff, today), self.records)
            self._unpriced[tariff] = sum(self._own_prices(repricer.unpriced, today), ZERO)
        return self._repricers[tariff]

    def _own_prices(self, places: Sequence[int], today: date) -> Iterator[Decimal]:
        own = PricesOfDay(self._line.tariff, today)
        for place in places:
            charge = rate(self.records[place], own, LineState())
            yield charge.gross if isinstance(charge, Charge) else self._paid[place]
