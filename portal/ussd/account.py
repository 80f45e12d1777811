"""The menu's steps about money and packs."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from accounts.invoices.dues import dues_of
from accounts.ledger.balances import balance_of, reserved_of
from accounts.packs.holdings import Stock, holdings_of
from accounts.postpaid.allowances import load_data_left
from accounts.postpaid.spending import unbilled
from accounts.prepaid.amounts import top_up_terms
from accounts.prepaid.codes import DIGITS
from accounts.prepaid.validity import status_of
from accounts.subscribers.refusals import Refused
from accounts.subscribers.words import day_in_digits, say
from portal.pages.formats import money, volume
from portal.ussd.pages import Caller, Page
from portal.vouchers import try_voucher
from rating import counters
from rating.allowances import UNLIMITED
from rating.home import HOME_TIME
from rating.prices import KB

_MISTYPED = ("bad_voucher", "unknown_voucher")


def balance(caller: Caller) -> Page:
    is_prepaid = caller.line.tariff.kind == "prepaid"
    return Page(list(_funds(caller) if is_prepaid else _debts(caller)))


def packs(caller: Caller) -> Page:
    return Page(list(_allowances(caller)) or [_("You have no packs.")])


def ask_for_voucher(caller: Caller) -> Page:
    top_up_terms(caller.line.tariff, now=caller.now)
    return Page(
        [_("Enter the voucher's %(count)d digits.") % {"count": DIGITS}], asks="typed_voucher"
    )


def typed_voucher(caller: Caller) -> Page:
    """In the menu, a slip of the finger does not mean starting again."""
    try:
        return voucher(caller)
    except Refused as refused:
        if refused.reason not in _MISTYPED:
            raise
        return Page([refused.message], asks="typed_voucher")


def voucher(caller: Caller) -> Page:
    top_up_terms(caller.line.tariff, now=caller.now)
    done = try_voucher(line=caller.line, code=caller.typed, now=caller.now)
    told = _("Topped up by %(amount)s. Reference: %(reference)s.")
    told %= {"amount": money(done.amount), "reference": done.reference}
    return Page([told, *_funds(caller)])


def _funds(caller: Caller) -> Iterator[str]:
    yield _("Balance: %(amount)s.") % {"amount": money(balance_of(caller.line))}
    if reserved := reserved_of(caller.line):
        yield _("Of that, reserved: %(amount)s.") % {"amount": money(reserved)}
    state, valid_until, passive_until = status_of(caller.line, now=caller.now)
    if state == "active" and valid_until:
        yield _("Account valid until %(day)s.") % {"day": day_in_digits(valid_until)}
    elif state == "passive":
        words = _("Incoming calls only, until %(day)s. Top up to make calls.")
        yield words % {"day": day_in_digits(passive_until)}
    else:
        yield _("The account has expired.")


def _debts(caller: Caller) -> Iterator[str]:
    dues = dues_of(caller.line)
    if dues.to_pay:
        yield _("To pay now: %(amount)s.") % {"amount": money(dues.to_pay)}
        if dues.due_date:
            yield _("Due date: %(day)s.") % {"day": day_in_digits(dues.due_date)}
    elif dues.paid_ahead:
        yield _("Paid in advance: %(amount)s.") % {"amount": money(dues.paid_ahead)}
    else:
        yield _("Nothing to pay now.")
    spent = unbilled(caller.line, now=caller.now)
    yield _("This month so far: %(amount)s.") % {"amount": money(spent)}


def _allowances(caller: Caller) -> Iterator[str]:
    line, now = caller.line, caller.now
    if plan := load_data_left([line.id], now=now).get(line.id):
        stocks = [Stock(counters.DATA, plan.allowance.data, plan.anywhere)]
        if plan.allowance.eu_data is not None:
            stocks.append(Stock(counters.EU_DATA, plan.allowance.eu_data, plan.in_eu))
        yield _("%(name)s. Left this month: %(left)s.") % {
            "name": say(plan.allowance.name),
            "left": ", ".join(map(_left, stocks)),
        }
    for holding in holdings_of(line, now=now):
        ends_at = max(each.ends_at for each in holding.pack.allowances)
        yield _("%(name)s, until %(end)s. Left: %(left)s.") % {
            "name": say(holding.pack.product.name),
            "end": f"{ends_at.astimezone(HOME_TIME):%d.%m %H:%M}",
            "left": ", ".join(map(_left, holding.stocks)),
        }


def _left(stock: Stock) -> str:
    if stock.size >= UNLIMITED:
        return {
            "voice": _("unlimited calls"),
            "sms": _("unlimited SMS"),
            "mms": _("unlimited MMS"),
            counters.DATA: _("unlimited data"),
            counters.EU_DATA: _("unlimited data in the EU"),
        }[stock.what]
    if stock.what == counters.DATA:
        return volume(stock.left * KB)
    if stock.what == counters.EU_DATA:
        return _("in the EU %(volume)s") % {"volume": volume(stock.left * KB)}
    if stock.what == "voice":
        return f"{stock.left // 60} min"
    return f"{stock.left} {stock.what.upper()}"
