"""Closing a month for many accounts in one transaction."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, datetime, timedelta

from django.db import transaction
from django.db.models import prefetch_related_objects

from accounts.agenda.catching_up import catch_up
from accounts.invoices.drafting import draft_invoice, squaring_entries
from accounts.invoices.models import Closing, Invoice
from accounts.invoices.notices import announce
from accounts.invoices.numbering import store_numbered
from accounts.invoices.positions import Sum
from accounts.invoices.unbilled import forget_stragglers, sum_unbilled
from accounts.ledger.models import Entry
from accounts.ledger.posting import Posting, post_entries
from accounts.postpaid.models import Membership, running_on
from accounts.postpaid.months import last_of
from accounts.subscribers import bulk
from accounts.subscribers.locks import lock_lines
from accounts.subscribers.models import Line
from rating.home import first_of_next_month, month_of, start_of


@transaction.atomic
def close_month(*, numbers: Sequence[str], month: date, now: datetime, trial: bool = False) -> int:
    """Bill these lines with their members, unless somebody has, and count the invoices."""
    ends_at = start_of(first_of_next_month(month))
    last_moment = ends_at - timedelta.resolution
    payers = _lock_open_accounts(numbers, month, ends_at)
    catch_up(dict.fromkeys(payers, last_moment), now=now)
    invoices: dict[Line, Invoice] = {}
    postings: list[Posting] = []
    for payer, sums in _sums_by_payer(payers, ends_at).items():
        key = f"invoice:{payer.id}:{month_of(month)}"
        postings += squaring_entries(payer, sums, key=key, at=last_moment)
        if invoice := draft_invoice(payer, sums, month=month, now=now):
            invoices[payer] = invoice
    post_entries(postings, now=now)
    [last_entry_id] = bulk.reserve_ids(Entry, 1)
    store_numbered(list(invoices.values()), trial=trial)
    Closing.objects.bulk_create(
        Closing(
            line=line, ends_at=ends_at, last_entry_id=last_entry_id, invoice=invoices.get(payer)
        )
        for line, payer in payers.items()
    )
    forget_stragglers((line.id for line in payers), before=ends_at)
    announce(list(invoices.values()), now=now)
    return len(invoices)


def _lock_open_accounts(numbers: Sequence[str], month: date, ends_at: datetime) -> dict[Line, Line]:
    """Each line whose month is still open, with the line that pays for it."""
    members = Membership.objects.filter(running_on(last_of(month)), holder__number__in=numbers)
    payer_of = {number: number for number in numbers}
    payer_of.update(members.values_list("line__number", "holder__number"))
    lines = lock_lines(payer_of)
    closed = Closing.objects.filter(line__in=lines.values(), ends_at__gte=ends_at)
    closed_ids = set(closed.values_list("line", flat=True))
    prefetch_related_objects(list(lines.values()), "subscriber")
    return {
        line: payer
        for number, line in lines.items()
        if not closed_ids & {line.id, (payer := lines[payer_of[number]]).id}
    }


def _sums_by_payer(payers: Mapping[Line, Line], ends_at: datetime) -> dict[Line, list[Sum]]:
    by_id = {line.id: payer for line, payer in payers.items()}
    sums: dict[Line, list[Sum]] = defaultdict(list)
    found = sum_unbilled(by_id, before=ends_at)
    for each in sorted(found, key=lambda each: each.line_id != by_id[each.line_id].id):
        sums[by_id[each.line_id]].append(each)
    return sums
