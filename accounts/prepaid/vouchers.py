"""Using a voucher. Every way in must throttle guesses first: see `portal.vouchers`."""

from datetime import datetime

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.agenda.catching_up import settled
from accounts.prepaid.codes import digests_of, read_code
from accounts.prepaid.models import Voucher
from accounts.prepaid.topups import Source, TopUp, top_up
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from accounts.subscribers.words import say_day
from rating.home import day_of

_ABOUT_THE_ACCOUNT = ("expired", "not_prepaid", "bad_amount")


def find_voucher(*, code: str, now: datetime) -> Voucher:
    """The voucher, if it can still be used."""
    return _usable(with_code(code).first(), now)


def redeem_voucher(*, line: Line, code: str, now: datetime) -> TopUp:
    """The voucher is used up together with the top-up, or not at all."""
    found = with_code(code)
    with settled(line, now=now) as line:
        voucher = _usable(found.select_for_update(of=["self"]).first(), now)
        amount, key = voucher.batch.amount, f"voucher:{voucher.serial}"
        done = top_up(line=line, amount=amount, key=key, source=Source.VOUCHER, now=now)
        Voucher.objects.filter(pk=voucher.pk).update(entry=done.entry_id)
    return done


@transaction.atomic
def give_voucher(*, number: str, code: str, now: datetime) -> Voucher:
    """Redeem it for somebody else's number. A refusal never says what is wrong with the account."""
    voucher = find_voucher(code=code, now=now)
    if line := Line.objects.filter(number=number).first():
        try:
            redeem_voucher(line=line, code=code, now=now)
        except Refused as refusal:
            if refusal.reason not in _ABOUT_THE_ACCOUNT:
                raise
        else:
            return voucher
    message = _("We cannot top up this number. Check it. The voucher has not been used.")
    raise Refused("cannot_top_up", message)


def with_code(code: str) -> QuerySet[Voucher]:
    return Voucher.objects.filter(digest__in=digests_of(read_code(code))).select_related("batch")


def _usable(voucher: Voucher | None, now: datetime) -> Voucher:
    if voucher is None:
        raise Refused("unknown_voucher", _("We do not know this code. Check each digit."))
    if voucher.entry_id:
        raise Refused("used_voucher", _("This voucher has already been used."))
    if voucher.batch.withdrawn_at:
        message = _("This voucher has been withdrawn. Contact us and quote %(serial)s.")
        raise Refused("withdrawn_voucher", message % {"serial": voucher.serial})
    if (last_date := voucher.batch.last_date) and last_date < day_of(now):
        message = _("This voucher could be used until %(day)s.")
        raise Refused("old_voucher", message % {"day": say_day(last_date)})
    return voucher
