"""Opening lines, in every app that has a part in it."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from enum import Enum, auto

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.charging.reopening import OPENING_KEY_PREFIX, find_differences
from accounts.ledger.models import Kind
from accounts.ledger.posting import LARGEST_AMOUNT, Posting, post_entries
from accounts.postpaid import openings as postpaid
from accounts.postpaid.seats import Seats
from accounts.prepaid import openings as prepaid
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from accounts.subscribers.openings import Newcomers, NewLine, Opening
from accounts.subscribers.refusals import Refused
from accounts.subscribers.tariffs import catalogue
from rating.money import MOTE
from rating.numbers import line_number


class Opened(Enum):
    NOW = auto()
    BEFORE = auto()


def open_line(opening: Opening, *, now: datetime) -> Line:
    [result] = open_lines([opening], now=now)
    if isinstance(result, Refused):
        raise result
    return Line.objects.get(number=opening.number)


def open_member(*, holder: Line, number: str, name: str, now: datetime) -> Line:
    """A new number on a holder's plan."""
    opening = Opening(
        number=number,
        tariff_id=holder.tariff_id,
        name=name,
        language=holder.subscriber.language,
        reference=postpaid.member_reference(holder.subscriber.reference or holder.number, number),
        holder=holder.number,
    )
    return open_line(opening, now=now)


@transaction.atomic
def open_lines(openings: Sequence[Opening], *, now: datetime) -> list[Opened | Refused]:
    """Open those that can be, and say what became of each. An open line is never changed."""
    bulk.take_turn("open lines")
    numbers = [opening.number for opening in openings]
    taken = set(Line.objects.numbered(numbers).values_list("number", flat=True))
    newcomers, seats = Newcomers(openings), Seats(openings, now=now)
    results: list[Opened | Refused] = []
    for opening in openings:
        try:
            _check(opening, now)
            if opening.number in taken or opening.number in newcomers:
                results.append(Opened.BEFORE)
            else:
                seats.check(opening)
                newcomers.add(opening)
                seats.take(opening)
                results.append(Opened.NOW)
        except Refused as refusal:
            results.append(refusal)
    _open_accounts(newcomers.store(now=now), now)
    repeats = [index for index, result in enumerate(results) if result is Opened.BEFORE]
    differences = find_differences([openings[index] for index in repeats])
    for index, columns in zip(repeats, differences, strict=True):
        if columns:
            message = _("The line is already open, and differs in: %(columns)s.")
            results[index] = Refused("already_open", message % {"columns": ", ".join(columns)})
    return results


def _check(opening: Opening, now: datetime) -> None:
    if line_number(opening.number) != opening.number:
        raise Refused("bad_number", _("A line's number has nine digits."))
    tariffs = catalogue()
    if opening.tariff_id not in tariffs:
        message = _("There is no tariff “%(tariff)s”. Choose from: %(known)s.")
        known = ", ".join(sorted(tariffs))
        raise Refused("unknown_tariff", message % {"tariff": opening.tariff_id, "known": known})
    if opening.balance and not _fits_the_ledger(opening.balance):
        message = _("A balance is below %(limit)s zł and has at most 8 decimal places.")
        raise Refused("bad_amount", message % {"limit": LARGEST_AMOUNT})
    if _is_prepaid(opening):
        prepaid.check_opening(opening)
    else:
        postpaid.check_opening(opening, tariff=tariffs[opening.tariff_id], now=now)


def _fits_the_ledger(amount: Decimal) -> bool:
    return amount.is_finite() and abs(amount) < LARGEST_AMOUNT and amount == amount.quantize(MOTE)


def _is_prepaid(opening: Opening) -> bool:
    return catalogue()[opening.tariff_id].kind == "prepaid"


def _open_accounts(lines: Sequence[NewLine], now: datetime) -> None:
    if prepaid_lines := [line for line in lines if _is_prepaid(line.opening)]:
        prepaid.open_accounts(prepaid_lines)
    if postpaid_lines := [line for line in lines if not _is_prepaid(line.opening)]:
        postpaid.open_accounts(postpaid_lines, now=now)
    balances = [
        Posting(
            line_id=line.id,
            kind=Kind.OPENING_BALANCE,
            key=OPENING_KEY_PREFIX + line.opening.number,
            occurred_at=line.opened_at,
            gross=line.opening.balance,
        )
        for line in lines
        if line.opening.balance
    ]
    post_entries(balances, now=now)
