"""One period of a pack: when it ends, what it costs and what it gives. No database here."""

from calendar import monthrange
from datetime import UTC, datetime, timedelta
from decimal import Decimal

from msgspec.structs import replace

from accounts.agenda.planning import morning_of
from accounts.packs.products import Product
from rating.allowances import Allowance, with_eu_limit, with_free_units
from rating.home import HOME_TIME, day_of, end_of_month, start_of
from rating.money import shown
from rating.prices import Text
from rating.terms import Terms

_DAYS_OF_WARNING = 2


def end_of(product: Product, starts_at: datetime) -> datetime:
    """At the same Polish clock time, or the later one when a clock change skips or repeats it."""
    if product.days is None:
        return end_of_month(starts_at)
    clock = starts_at.astimezone(HOME_TIME) + timedelta(days=product.days)
    return max(clock.replace(fold=fold).astimezone(UTC) for fold in (0, 1))


def fee_of(product: Product, starts_at: datetime) -> Decimal:
    """A monthly pack's first part-month pays its share by days, the first day included."""
    if product.kind != "monthly":
        return product.fee
    day = day_of(starts_at)
    days = monthrange(day.year, day.month)[1]
    return shown(product.fee * (days - day.day + 1) / days)


def reminder_at(starts_at: datetime, ends_at: datetime) -> datetime | None:
    """In the morning, two days before the end. A shorter period has none."""
    day = day_of(ends_at) - timedelta(days=_DAYS_OF_WARNING)
    if day <= day_of(starts_at):
        return None
    return morning_of(day)


def allowances_of(
    product: Product, *, scope: str, starts_at: datetime, terms: Terms, in_group: bool
) -> list[Allowance]:
    """The pack itself, and then each of its tiers with an EU limit from its own partial fee."""
    first = Allowance(
        id=scope,
        name=product.name,
        starts_at=starts_at,
        ends_at=end_of(product, starts_at),
        eu_ends_at=_eu_end(product, starts_at, terms),
        zones=frozenset(product.zones),
        blocks_when_spent=product.kind == "timed",
    )
    tiers = [
        replace(
            first,
            id=f"{scope}-{number}",
            name=Text(f"{product.name.en}, tier {number}", f"{product.name.pl}, próg {number}"),
            data=tier.data_kb,
            opening_fee=tier.fee,
            tier=number,
        )
        for number, tier in enumerate(product.tiers, start=2 if product.data_kb else 1)
    ]
    first = replace(
        first, data=product.data_kb, voice=product.seconds, sms=product.sms, mms=product.mms
    )
    allowances = [with_free_units(first, product.days or 0, terms), *tiers]
    if not product.open:
        return allowances
    if in_group:
        return [replace(each, eu_data=0) for each in allowances]
    return [with_eu_limit(each, each.opening_fee or product.fee, terms) for each in allowances]


def _eu_end(product: Product, starts_at: datetime, terms: Terms) -> datetime | None:
    """The EU limit of a pack that runs by calendar month lasts as long as a plan's."""
    if product.days is not None or terms.plans is None:
        return None
    ends_at = start_of(day_of(starts_at) + timedelta(days=terms.plans.eu_limit_days))
    return ends_at if ends_at < end_of_month(starts_at) else None
