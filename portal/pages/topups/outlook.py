"""Where a prepaid account stands and what happens to it next."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property

from django.utils.translation import gettext as _

from accounts.prepaid.fees import Fee, fee_after
from accounts.prepaid.models import RefundRequest
from accounts.prepaid.periods import Status, days_after, status_by
from accounts.prepaid.refundable import last_day_to_ask
from accounts.subscribers.models import Line
from portal.pages.drawings import Stop
from portal.signin.lines import account_of
from rating.home import day_of
from rating.money import ZERO, shown

_SOON_DAYS = 7
_LOW_BALANCE = Decimal(5)


@dataclass(frozen=True)
class Outlook:
    line: Line
    today: date
    start_date: date
    status: Status
    balance: Decimal
    fee: Fee | None
    """What today's balance would pay when validity ends."""

    @cached_property
    def open_request_id(self) -> int | None:
        waiting = self.line.refund_requests.filter(state=RefundRequest.State.OPEN)
        return waiting.values_list("pk", flat=True).first()

    @property
    def debt(self) -> Decimal:
        return max(-self.balance, ZERO)

    @property
    def days_left(self) -> int:
        """Of the present period, today included."""
        _state, valid_until, passive_until = self.status
        last_day = valid_until if valid_until and valid_until >= self.today else passive_until
        return (last_day - self.today).days + 1

    @property
    def ends_soon(self) -> bool:
        return self.days_left <= _SOON_DAYS

    @property
    def runs_low(self) -> bool:
        return self.balance < _LOW_BALANCE

    @property
    def expiry_date(self) -> date:
        return days_after(self.status.passive_until, 1)

    @property
    def last_day_to_ask(self) -> date:
        return last_day_to_ask(self.status.passive_until)

    @property
    def may_ask_for_refund(self) -> bool:
        return self.balance > 0 and self.today <= self.last_day_to_ask

    @property
    def stops(self) -> list[Stop]:
        stops = [Stop(self.start_date, _("Period starts"), "plain")]
        if valid_until := self.status.valid_until:
            stops.append(Stop(valid_until, _("Validity ends")))
        return [*stops, Stop(self.status.passive_until, _("Passive period ends"), "warn")]


def outlook_of(line: Line, now: datetime) -> Outlook:
    account, today, fee = account_of(line), day_of(now), None
    status = status_by(account.valid_until, account.passive_until, today)
    balance = account.balance or ZERO
    if status.state == "active" and status.valid_until:
        fee = fee_after(status.valid_until, tariff=line.tariff, balance=balance)
    return Outlook(line, today, account.start_date, status, shown(balance), fee)
