"""Rerates line by line, each in a transaction of its own under the line's lock."""

from collections.abc import Callable, Iterator
from datetime import datetime

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet

from accounts.agenda.catching_up import settled
from accounts.charging.rerating.findings import Findings, Selection
from accounts.charging.rerating.walking import Walk
from accounts.charging.storing import store_prices, store_sessions
from accounts.ledger.models import Entry
from accounts.ledger.posting import post_entries
from accounts.services.models import Move
from accounts.subscribers.locks import lock_line
from accounts.subscribers.models import Line

_LINES_AT_ONCE = 1_000


def rerate(
    selection: Selection, *, post: bool, clock: Callable[[], datetime]
) -> Iterator[Findings]:
    """A run that is cut short is finished by repeating it."""
    lines, after = _lines_of(selection).order_by("number"), ""
    while some := list(lines.filter(number__gt=after)[:_LINES_AT_ONCE]):
        for line in some:
            yield _correct(line, selection, clock()) if post else _compare(line, selection)
        after = some[-1].number


def _lines_of(selection: Selection) -> QuerySet[Line]:
    lines = Line.objects.numbered(selection.numbers) if selection.numbers else Line.objects.all()
    if selection.tariff_id:
        moved = Move.objects.filter(former_tariff_id=selection.tariff_id).values("line")
        lines = lines.filter(Q(tariff_id=selection.tariff_id) | Q(pk__in=moved))
    return lines.filter(Exists(Entry.objects.filter(selection.entries, line=OuterRef("pk"))))


@transaction.atomic
def _compare(line: Line, selection: Selection) -> Findings:
    walk = Walk(lock_line(line), selection)
    walk.run()
    return walk.findings


def _correct(line: Line, selection: Selection, now: datetime) -> Findings:
    with settled(line, now=now) as line:
        walk = Walk(line, selection)
        walk.run()
        if walk.repricings:
            _store(walk, line, now)
    return walk.findings


def _store(walk: Walk, line: Line, now: datetime) -> None:
    post_entries([entry for each in walk.repricings for entry in each.postings(now=now)], now=now)
    store_sessions({(line.id, *key): totals for key, totals in walk.rebuilt_sessions()})
    store_prices(each.new.price for each in walk.repricings)
