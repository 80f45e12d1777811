"""The one-off fees that price lists name."""

from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from accounts.ledger.balances import available_of
from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from rating.money import shown
from rating.prices import Cite, Text
from rating.wording import money


class ListedFee(NamedTuple):
    name: Text
    price: Decimal
    cite: Cite


def find_fee(line: Line, name: str, *, now: datetime) -> ListedFee | None:
    edition = line.tariff.edition_at(now)
    if edition and (fee := edition.terms.fees.get(name)):
        return ListedFee(fee.name, fee.price, edition.cite("fees", fee.cite))
    return None


def listed_fee(line: Line, name: str, *, now: datetime) -> ListedFee:
    if fee := find_fee(line, name, now=now):
        return fee
    raise Refused("not_offered", _("Your tariff does not have this service."))


def check_agreed(price: Decimal, agreed: Decimal) -> None:
    """Nobody pays more than they were shown."""
    if price > agreed:
        raise Refused("fee_changed", _("The fee is now %(fee)s.") % {"fee": money(price)})


def check_funds(line: Line, price: Decimal) -> None:
    """Money that calls under way have reserved does not count."""
    if price and line.tariff.kind == "prepaid" and (balance := shown(available_of(line))) < price:
        message = _("The fee is %(fee)s and the balance is %(balance)s. A top-up is needed first.")
        raise Refused("no_funds", message % {"fee": money(price), "balance": money(balance)})


def take_fee(*, line: Line, fee: ListedFee, key: str, now: datetime) -> int | None:
    """Charge a locked line, and give the entry's id. A free service leaves no entry."""
    if not fee.price:
        return None
    check_funds(line, fee.price)
    posting = Posting(
        line_id=line.pk,
        kind=Kind.SERVICE_FEE,
        key=key,
        occurred_at=now,
        gross=-fee.price,
        vat_rate=line.tariff.terms_at(now).vat_rate,
        details={"label": {"pl": fee.name.pl, "en": fee.name.en}, "cite": fee.cite},
    )
    return post_entries([posting], now=now)[0].entry_id
