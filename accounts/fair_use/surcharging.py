"""Makes a line's surcharge periods and its ledger agree with its cases. The line is locked."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import UTC, datetime
from decimal import Decimal

from django.db.models import QuerySet

from accounts.charging.rerating.revisions import standing_charge
from accounts.fair_use.models import Case, Happening
from accounts.ledger.models import REPLACED_KEY_PREFIX, Entry, Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.roaming.models import SurchargePeriod
from accounts.roaming.surcharges import start_surcharges, stop_surcharges
from accounts.subscribers.models import Line
from rating import counters
from rating.engine.surcharges import missed_fair_use_surcharge
from rating.home import HOME, day_of, month_of
from rating.money import from_motes, to_motes

_NEVER = datetime.max.replace(tzinfo=UTC)
_LABELS = {
    Kind.SURCHARGE: {
        "en": "Fair use in roaming, for use on {day:%d.%m.%Y}",
        "pl": "Uczciwe korzystanie z roamingu, za użycie z {day:%d.%m.%Y}",
    },
    Kind.REFUND: {
        "en": "Fair-use surcharge for use on {day:%d.%m.%Y}",
        "pl": "Dopłata w roamingu za użycie z {day:%d.%m.%Y}",
    },
}

Period = tuple[datetime, datetime]


def align_surcharges(*, line: Line, since: datetime, now: datetime) -> Decimal:
    """Correct each record charged since a moment, and give the change to the balance.

    Records that arrive later are priced by the periods, so they need no correction.
    """
    periods = _merge(_periods_of_cases(line))
    SurchargePeriod.objects.filter(line=line).delete()
    for start, end in periods:
        start_surcharges(line=line, at=start)
        if end != _NEVER:
            stop_surcharges(line=line, at=end)
    entries = _usage_abroad(line, since).select_related("usage__price")
    postings = [posting for entry in entries if (posting := _correction(entry, periods, now))]
    if postings:
        post_entries(postings, now=now)
    return sum((posting.gross for posting in postings), from_motes(0))


def surcharges_of(case: Case) -> Decimal:
    """What a case's surcharges have come to, less what has been refunded."""
    if case.surcharges_from_at is None:
        return from_motes(0)
    entries = _usage_abroad(case.line, case.surcharges_from_at)
    within = entries.filter(occurred_at__lt=_end_of(case))
    return from_motes(sum(map(_refundable, within)))


def _end_of(case: Case) -> datetime:
    return case.surcharges_until_at or _NEVER


def _periods_of_cases(line: Line) -> Iterator[Period]:
    for case in Case.objects.filter(line=line).exclude(outcome=Happening.UPHELD):
        if case.surcharges_from_at and case.surcharges_from_at < _end_of(case):
            yield case.surcharges_from_at, _end_of(case)


def _merge(periods: Iterable[Period]) -> list[Period]:
    merged: list[Period] = []
    for start, end in sorted(periods):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(merged[-1][1], end))
        else:
            merged.append((start, end))
    return merged


def _usage_abroad(line: Line, since: datetime) -> QuerySet[Entry]:
    usage = Entry.objects.filter(line=line, kind=Kind.USAGE, occurred_at__gte=since)
    abroad = usage.exclude(usage__country=HOME)
    return abroad.prefetch_related("corrections__corrections").order_by("pk")


def _correction(entry: Entry, periods: list[Period], now: datetime) -> Posting | None:
    """A refund stops at what is left of the charge, which a billing complaint may have returned."""
    is_surcharged = any(start <= entry.occurred_at < end for start, end in periods)
    motes = max((_surcharge(entry) if is_surcharged else 0) - _paid(entry), -_refundable(entry))
    if not motes or (motes > 0 and _is_settled(entry)):
        return None
    kind, day = Kind.SURCHARGE if motes > 0 else Kind.REFUND, day_of(entry.occurred_at)
    return Posting(
        line_id=entry.line_id,
        kind=kind,
        key=f"fair_use:{entry.pk}:{len(entry.corrections.all())}",
        occurred_at=now,
        gross=-from_motes(motes),
        vat_rate=entry.vat_rate,
        corrects_id=entry.pk,
        counts={counters.key(month_of(day), counters.FAIR_USE): motes},
        details={"label": {code: text.format(day=day) for code, text in _LABELS[kind].items()}},
    )


def _surcharge(entry: Entry) -> int:
    if not hasattr(entry, "usage"):
        return _counted(entry.counts)
    charge = standing_charge(entry, entry.corrections.all())
    return _counted(charge.counts) or to_motes(missed_fair_use_surcharge(charge))


def _paid(entry: Entry) -> int:
    return sum(_counted(each.counts) for each in (entry, *entry.corrections.all()))


def _refundable(entry: Entry) -> int:
    """A surcharge that was added later may have been disputed and refunded by itself."""
    later = entry.corrections.all()
    disputed = [(each, refund) for each in later for refund in each.corrections.all()]
    returned = sum(to_motes(refund.gross) for each, refund in disputed if _counted(each.counts))
    left = -sum(to_motes(each.gross) for each in (entry, *later, *(pair[1] for pair in disputed)))
    return max(min(_paid(entry) - returned, left), 0)


def _is_settled(entry: Entry) -> bool:
    """Nothing is added to a charge that has been refunded, or replaced by its whole call's."""
    return any(
        each.is_plain_refund or each.key.startswith(REPLACED_KEY_PREFIX)
        for each in entry.corrections.all()
    )


def _counted(counts: Mapping[str, int]) -> int:
    return sum(motes for key, motes in counts.items() if key.endswith(f"/{counters.FAIR_USE}"))
