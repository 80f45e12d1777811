"""Lines with four weeks of usage, and for some of them a twin that has had ten times as long."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, datetime, timedelta
from typing import NamedTuple

from django.db import transaction
from django.db.models import Sum
from django.utils import timezone
from msgspec.structs import replace

from accounts.agenda.catching_up import run_agenda
from accounts.charging.usage import charge_records
from accounts.ledger.models import Entry, Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.packs.models import Pack
from accounts.subscribers.locks import lock_numbers
from accounts.subscribers.models import Line
from portal.benchmark.bench import Bench
from portal.benchmark.population import number_of, open_population
from portal.benchmark.traffic import COLUMNS, traffic
from portal.files.usage import record_from_fields
from rating.home import start_of
from rating.money import GROSZ
from rating.records import Record

LINES, VISITORS, TWINS = 10_000, 500, 50
DAYS, RECORDS_A_DAY, LONGER = 28, 10, 10

_FEWEST_LINES = 100


class Histories(NamedTuple):
    visitors: list[Line]
    twins: dict[Line, Line]
    """By visitor, a line with the same tariff, pack and recent usage, and much more before it."""


def make_histories(bench: Bench) -> Histories:
    first = bench.day - timedelta(days=DAYS - 1)
    open_population(max(bench.sized(LINES), _FEWEST_LINES), day=first, seed=bench.seed)
    lines = list(Line.objects.order_by("number"))
    visitors = lines[: bench.sized(VISITORS)]
    twins = _pair(visitors[: bench.sized(TWINS)], lines[len(visitors) :])
    for past in reversed(range(1, LONGER)):
        since = first - timedelta(days=past * DAYS)
        _live([[twin] for twin in twins.values()], since, bench.seed)
    _live([[each, *filter(None, [twins.get(each)])] for each in visitors], first, bench.seed)
    run_agenda(now=timezone.now(), lines=Line.objects.all())
    return Histories(visitors, twins)


def _pair(lines: Sequence[Line], others: Sequence[Line]) -> dict[Line, Line]:
    packs = dict(Pack.objects.values_list("line_id", "code"))
    alike = defaultdict(list)
    for other in others:
        alike[other.tariff_id, packs.get(other.id)].append(other)
    found = ((line, alike[line.tariff_id, packs.get(line.id)]) for line in lines)
    return {line: same.pop() for line, same in found if same}


def _live(groups: Sequence[Sequence[Line]], first: date, seed: int) -> None:
    """The lines of a group get the same usage. Each week, prepaid ones pay for what they used."""
    prepaid = [line for group in groups for line in group if line.tariff.kind == "prepaid"]
    for week in range(DAYS // 7):
        days = [first + timedelta(days=week * 7 + past) for past in range(7)]
        end = start_of(days[-1] + timedelta(days=1))
        charge_records([each for day in days for each in _usage(groups, day, seed)], now=end)
        _top_up(prepaid, start_of(days[0]), end)


def _usage(groups: Sequence[Sequence[Line]], day: date, seed: int) -> Iterator[Record]:
    by_number = {number_of(index): group for index, group in enumerate(groups)}
    count, seed = len(groups), seed + day.toordinal()
    for row in traffic(records=count * RECORDS_A_DAY, lines=count, day=day, seed=seed):
        record = record_from_fields(dict(zip(COLUMNS, row, strict=True)))
        for line in by_number[record.line]:
            yield replace(record, id=f"{record.id}-{line.id}", line=line.number)


@transaction.atomic
def _top_up(lines: Sequence[Line], since: datetime, until: datetime) -> None:
    lock_numbers(line.number for line in lines)
    used = Entry.objects.filter(line__in=lines, kind=Kind.USAGE, occurred_at__range=(since, until))
    postings = [
        Posting(
            line_id=line_id,
            kind=Kind.TOP_UP,
            key=f"benchmark:{line_id}:{until:%F}",
            occurred_at=until - timedelta(seconds=1),
            gross=-gross.quantize(GROSZ),
        )
        for line_id, gross in used.values_list("line_id").annotate(Sum("gross"))
        if gross <= -GROSZ
    ]
    post_entries(postings, now=until)
