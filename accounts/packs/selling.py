"""Starting periods of packs in bulk, for purchases and renewals alike. The lines are locked."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

import msgspec
from django.utils.translation import gettext as _

from accounts.agenda.planning import Plan, plan_events
from accounts.ledger.balances import load_available
from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.packs.models import Pack
from accounts.packs.periods import allowances_of, end_of, fee_of, reminder_at
from accounts.packs.products import Product
from accounts.prepaid.models import Validity
from accounts.prepaid.periods import status_on
from accounts.prepaid.validity import Extension, extend_validities, load_validities
from accounts.roaming.groups import load_members
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from rating.allowances import Allowance
from rating.home import day_of, end_of_month
from rating.money import shown
from rating.wording import money

RENEWAL, REMINDER, MONTH_END = "pack_renewal", "pack_reminder", "pack_month_end"


class Sale(NamedTuple):
    line: Line
    product: Product
    at: datetime
    key: str = ""
    is_renewal: bool = False

    @property
    def fee(self) -> Decimal:
        return fee_of(self.product, self.at)

    def allowances(self, *, scope: str, in_group: bool) -> list[Allowance]:
        terms = self.line.tariff.terms_at(self.at)
        return allowances_of(
            self.product, scope=scope, starts_at=self.at, terms=terms, in_group=in_group
        )


class NoFunds(Refused):
    def __init__(self, *, fee: Decimal, balance: Decimal) -> None:
        self.shortfall = fee - balance
        words = _("This pack costs %(fee)s and you have %(balance)s. Top up first.")
        super().__init__("no_funds", words % {"fee": money(fee), "balance": money(balance)})


def renewal_key(pack: Pack) -> str:
    return f"pack-renewal:{pack.pk}"


def find_obstacles(sales: Sequence[Sale]) -> list[Refused | None]:
    """For each sale, why its line cannot pay for it. A postpaid line is billed, and always can."""
    prepaid = {sale.line.id for sale in sales if sale.line.tariff.kind == "prepaid"}
    if not prepaid:
        return [None] * len(sales)
    validities = load_validities(prepaid)
    balances = load_available(prepaid)
    return [
        _obstacle(sale, shown(balances[sale.line.id]), validities[sale.line.id])
        if sale.line.id in prepaid
        else None
        for sale in sales
    ]


def _obstacle(sale: Sale, balance: Decimal, validity: Validity) -> Refused | None:
    state = status_on(validity, day_of(sale.at)).state
    if sale.is_renewal and validity.valid_until == day_of(sale.at - datetime.resolution):
        state = "active"  # At the midnight that ends validity, the extension fee is yet to come.
    if state == "expired":
        return Refused("expired", _("This account has expired, so it cannot have a pack."))
    if balance < sale.fee:
        return NoFunds(fee=sale.fee, balance=balance)
    if state == "passive" and not sale.product.validity_days:
        return Refused("not_valid", _("Your account is not valid. Top up, and then buy the pack."))
    return None


def start_packs(sales: Sequence[Sale], *, now: datetime) -> list[Pack]:
    """Take each fee, grant its allowances, extend validity and plan what comes next."""
    if not sales:
        return []
    members = load_members(sale.line.id for sale in sales)
    ids = bulk.reserve_ids(Pack, len(sales))
    packs = [_pack(pk, sale, sale.line.id in members) for pk, sale in zip(ids, sales, strict=True)]
    post_entries([_posting(sale) for sale in sales], now=now)
    Pack.objects.bulk_create(packs)
    extend_validities(
        [
            Extension(sale.line, days, sale.at)
            for sale in sales
            if (days := sale.product.validity_days)
        ]
    )
    plan_events(plan for pack in packs for plan in _plans(pack))
    return packs


def _pack(pk: int, sale: Sale, in_group: bool) -> Pack:
    line, product = sale.line, sale.product
    pack = Pack(
        pk=pk,
        line=line,
        key=sale.key,
        code=product.code,
        tariff_id=line.tariff_id,
        sold=msgspec.to_builtins(product),
        fee=sale.fee,
        starts_at=sale.at,
        ends_at=end_of(product, sale.at),
        renews=product.recurring,
    )
    pack.granted = msgspec.to_builtins(sale.allowances(scope=pack.scope, in_group=in_group))
    return pack


def _posting(sale: Sale) -> Posting:
    return Posting(
        line_id=sale.line.id,
        kind=Kind.PACK_FEE,
        key=sale.key,
        occurred_at=sale.at,
        gross=-sale.fee,
        vat_rate=sale.line.tariff.terms_at(sale.at).vat_rate,
        details={"label": sale.product.name._asdict()},
    )


def _plans(pack: Pack) -> Iterator[Plan]:
    ref = str(pack.pk)
    if pack.renews:
        yield Plan(pack.line_id, RENEWAL, pack.ends_at, ref)
    if remind_at := reminder_at(pack.starts_at, pack.ends_at):
        yield Plan(pack.line_id, REMINDER, remind_at, ref)
    if pack.product.kind == "timed" and end_of_month(pack.starts_at) < pack.ends_at:
        yield Plan(pack.line_id, MONTH_END, end_of_month(pack.starts_at), ref)
