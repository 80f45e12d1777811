"""Asking for an expired account's unused money, and deciding the request."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from decimal import Decimal

from django.utils.translation import gettext as _
from stdnum import iban

from accounts.agenda.catching_up import settled
from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.notices.raising import raise_notice
from accounts.prepaid.models import RefundRequest
from accounts.prepaid.notices import RefundAsked, RefundPaid, RefundRefused
from accounts.prepaid.refundable import last_day_to_ask, refundable_of
from accounts.prepaid.validity import status_of
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from accounts.subscribers.words import say_day
from rating.home import HOME, day_of
from rating.wording import money

State = RefundRequest.State


def read_bank_account(typed: str) -> str:
    """The IBAN. An account at home may be typed without its country's letters."""
    number = re.sub(r"[\s-]", "", typed).upper()
    if number[:1].isdigit():
        number = HOME + number
    if not (number.isascii() and iban.is_valid(number)):
        message = _(
            "Check the bank account number: a Polish one has 26 digits, and a foreign one is an "
            "IBAN that starts with two letters."
        )
        raise Refused("bad_account", message)
    return str(iban.compact(number))


def check_refund(line: Line, *, now: datetime) -> Decimal:
    """What the line can ask for now."""
    status = status_of(line, now=now) if line.tariff.kind == "prepaid" else None
    if not status or status.state != "expired":
        message = _("Unused money can be paid back once a prepaid account has expired.")
        raise Refused("not_expired", message)
    if waiting := line.refund_requests.filter(state=State.OPEN).first():
        message = _("Request %(reference)s is still waiting for our decision.")
        raise Refused("already_asked", message % {"reference": waiting.reference})
    if not (amount := refundable_of(line)):
        raise _nothing_left()
    if (last_day := last_day_to_ask(status.passive_until)) < day_of(now):
        message = _("The time to ask for a refund ended on %(day)s.")
        raise Refused("too_late", message % {"day": say_day(last_day)})
    return amount


def ask_for_refund(
    *, line: Line, holder: str, account: str, now: datetime, taken_by: str = ""
) -> RefundRequest:
    account, holder = read_bank_account(account), " ".join(holder.split())
    if not holder:
        raise Refused("bad_holder", _("Enter the name of the account's holder."))
    with settled(line, now=now) as line:
        amount = check_refund(line, now=now)
        request = line.refund_requests.create(
            amount=amount, holder=holder, iban=account, asked_at=now, taken_by=taken_by
        )
        message = RefundAsked(request.reference, amount, account[-4:])
        raise_notice(line=line, message=message, key=request.reference, now=now)
    return request


def settle_refund(
    *, request: RefundRequest, amount: Decimal, by: str, now: datetime
) -> RefundRequest:
    """Record the transfer of `amount`, which must still be what is due: late usage changes that."""
    with _deciding(request, by=by, now=now) as request:
        line = request.line
        if not (due := refundable_of(line)):
            raise _nothing_left()
        if amount != due:
            changed = _("The amount due is now %(amount)s.") % {"amount": money(due)}
            raise Refused("amount_changed", changed)
        posting = Posting(
            line_id=line.id,
            kind=Kind.PAYOUT,
            key=f"payout:{request.reference}",
            occurred_at=now,
            gross=-due,
            details={"label": request.reference},
        )
        [posted] = post_entries([posting], now=now)
        request.state, request.amount, request.entry_id = State.PAID, due, posted.entry_id
        message = RefundPaid(request.reference, due, request.iban[-4:])
        raise_notice(line=line, message=message, key=request.reference, now=now)
    return request


def refuse_refund(*, request: RefundRequest, reason: str, by: str, now: datetime) -> RefundRequest:
    if not (reason := reason.strip()):
        raise Refused("no_reason", _("Give the reason. The subscriber will read it."))
    with _deciding(request, by=by, now=now) as request:
        request.state, request.reason = State.REFUSED, reason
        message = RefundRefused(request.reference, reason)
        raise_notice(line=request.line, message=message, key=request.reference, now=now)
    return request


@contextmanager
def _deciding(request: RefundRequest, *, by: str, now: datetime) -> Iterator[RefundRequest]:
    with settled(request.line, now=now) as line:
        request = line.refund_requests.get(pk=request.pk)
        if request.state != State.OPEN:
            raise Refused("already_decided", _("This request has already been decided."))
        yield request
        request.decided_at, request.decided_by = now, by
        request.save()


def _nothing_left() -> Refused:
    return Refused("nothing_left", _("No unused top-up money is left on this account."))
