"""Topping up, and saying beforehand what a top-up would do."""

from datetime import date, datetime
from decimal import Decimal

import msgspec
from django.db import models
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.agenda.catching_up import settled
from accounts.ledger.balances import balance_of
from accounts.ledger.models import Entry, Kind
from accounts.ledger.posting import KeyReused, Posting, post_entries
from accounts.notices.raising import raise_notice
from accounts.prepaid.amounts import check_amount, top_up_terms
from accounts.prepaid.models import Validity
from accounts.prepaid.notices import ToppedUp
from accounts.prepaid.periods import days_after, status_on
from accounts.prepaid.validity import extend_validity
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from accounts.subscribers.words import say_day
from rating.home import day_of
from rating.money import ZERO, shown

KEY_PREFIX = "top-up:"


class Source(models.TextChoices):
    ONLINE = "online", gettext_lazy("Online payment")
    VOUCHER = "voucher", gettext_lazy("Voucher")
    STAFF = "staff", gettext_lazy("Customer service")
    PARTNER = "partner", gettext_lazy("Shop or bank")


class Effect(msgspec.Struct, frozen=True):
    """What a top-up does to an account."""

    amount: Decimal
    days: int
    valid_until: date
    extends: bool
    balance: Decimal
    """Afterwards, as shown."""
    debt_covered: Decimal


class TopUp(Effect, frozen=True):
    entry_id: int
    source: str
    is_new: bool = False

    @property
    def reference(self) -> str:
        return f"D-{self.entry_id:08}"


class Account:
    """A line that can take a top-up, as it stands. The caller has caught up with its agenda."""

    def __init__(self, line: Line, *, now: datetime) -> None:
        self.terms = top_up_terms(line.tariff, now=now)
        self.status = status_on(Validity.objects.get(line=line), day_of(now))
        if self.status.state == "expired":
            message = _("This account expired on %(day)s and can no longer be topped up.")
            expiry = days_after(self.status.passive_until, 1)
            raise Refused("expired", message % {"day": say_day(expiry)})
        self.balance = balance_of(line)
        self._line, self._now = line, now

    def effect_of(self, amount: Decimal) -> Effect:
        days = check_amount(amount, tariff=self._line.tariff, now=self._now)
        through, old = days_after(day_of(self._now), days), self.status.valid_until or date.min
        return Effect(
            amount=shown(amount),
            days=days,
            valid_until=max(through, old),
            extends=through > old,
            balance=shown(self.balance + amount),
            debt_covered=shown(min(max(-self.balance, ZERO), amount)),
        )


def top_up(*, line: Line, amount: Decimal, key: str, source: str, now: datetime) -> TopUp:
    """Credit the line, once for each key: a repeat gets the first result, whatever came since."""
    amount, key = Decimal(amount), KEY_PREFIX + key
    with settled(line, now=now) as line:
        if earlier := Entry.objects.filter(key=key).first():
            if earlier.line_id != line.id or not amount.is_finite() or earlier.gross != amount:
                raise KeyReused(key)
            return top_up_of(earlier)
        check_amount(amount, tariff=line.tariff, now=now)
        effect = Account(line, now=now).effect_of(amount)
        details = msgspec.to_builtins(effect) | {"source": str(source)}
        posting = Posting(
            line_id=line.id,
            kind=Kind.TOP_UP,
            key=key,
            occurred_at=now,
            gross=effect.amount,
            details=details,
        )
        [posted] = post_entries([posting], now=now)
        extend_validity(line=line, days=effect.days, at=now)
        message = ToppedUp(effect.amount, effect.balance, effect.valid_until)
        raise_notice(line=line, message=message, key=str(posted.entry_id), now=now)
    return msgspec.convert(details | {"entry_id": posted.entry_id, "is_new": True}, TopUp)


def top_up_of(entry: Entry) -> TopUp:
    return msgspec.convert(entry.details | {"entry_id": entry.pk}, TopUp)
