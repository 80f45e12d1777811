"""Goes through a locked line's entries in the order in which they were posted."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime, timedelta

from django.db.models import BooleanField, ExpressionWrapper, Max, Min, Q
from django.db.models.functions import TruncDate

from accounts.charging.models import Usage
from accounts.charging.rerating.corrections import Repricing
from accounts.charging.rerating.findings import Difference, Findings, Left, Selection
from accounts.charging.rerating.past import Past
from accounts.charging.rerating.revisions import (
    REVISED,
    is_revision,
    latest_revision,
    revised_counts,
    standing_charge,
)
from accounts.ledger.models import Entry, Kind
from accounts.ledger.posting import LARGEST_AMOUNT
from accounts.subscribers.models import Line
from accounts.subscribers.tariffs import catalogue
from rating.charges import Charge, Session, SessionKey, Unrated
from rating.engine import rate
from rating.home import HOME_TIME, start_of
from rating.records import Record
from rating.state import LineState
from rating.wording import explain, why_unrated

_ENTRIES_AT_ONCE = 2_000
_DAY = timedelta(days=1)


class Walk:
    """A revised price counts from its record's own turn, so a second walk finds nothing."""

    def __init__(self, line: Line, selection: Selection) -> None:
        self.findings = Findings()
        self.repricings: list[Repricing] = []
        self._totals = LineState()
        self._line, self._selection = line, selection
        self._session_ids: dict[SessionKey, str] = {}
        self._broken_sessions: set[str] = set()

    def rebuilt_sessions(self) -> Iterator[tuple[SessionKey, Session]]:
        """Without those of which a part has no price."""
        for key, totals in self._totals.sessions.items():
            if self._session_ids[key] not in self._broken_sessions:
                yield key, totals

    def run(self) -> None:
        """A chosen part of a data session needs the session's other parts priced as well."""
        entries, is_chosen = self._line.entries.all(), self._selection.entries
        parts = Usage.objects.filter(entry__in=entries.filter(is_chosen)).exclude(session="")
        sessions = set(parts.values_list("session", flat=True).distinct())
        incomplete = self._incomplete(sessions)
        sessions -= incomplete
        span = entries.filter(is_chosen | Q(usage__session__in=sessions)).aggregate(
            since=Min("pk"), until=Max("pk"), first=Min("occurred_at"), last=Max("occurred_at")
        )
        if span["since"] is None:
            return
        past = Past(self._line, span["first"], span["last"])
        corrections = self._corrections_since(span["since"])
        self._totals.counters = self._counters_before(span["since"])
        in_turn = entries.filter(pk__range=(span["since"], span["until"])).order_by("pk")
        flagged = in_turn.annotate(is_chosen=ExpressionWrapper(is_chosen, BooleanField()))
        for entry in flagged.select_related("usage__price").iterator(_ENTRIES_AT_ONCE):
            later = corrections.get(entry.pk, ())
            usage = getattr(entry, "usage", None)
            is_whole = usage is not None and usage.session not in incomplete
            if usage and is_whole and (entry.is_chosen or usage.session in sessions):
                self._count(self._reprice(entry, later, past, is_chosen=entry.is_chosen))
            elif not is_revision(entry):
                self.findings.without_details += entry.is_chosen
                revision = latest_revision(later)
                self._count(revised_counts(revision) if revision else entry.counts)

    def _incomplete(self, sessions: set[str]) -> set[str]:
        """Those with a part on or just after a day from which details have been dropped."""
        if not sessions:
            return set()
        entries = self._line.entries.annotate(day=TruncDate("occurred_at", tzinfo=HOME_TIME))
        since, until = self._selection.first_date - _DAY, self._selection.end_date
        near = entries.filter(occurred_at__gte=start_of(since), occurred_at__lt=start_of(until))
        days = set(
            near.filter(kind=Kind.USAGE, usage=None).values_list("day", flat=True).distinct()
        )
        parts = near.filter(
            day__in=days | {day + _DAY for day in days}, usage__session__in=sessions
        )
        return set(parts.values_list("usage__session", flat=True))

    def _reprice(
        self, entry: Entry, later: Sequence[Entry], past: Past, *, is_chosen: bool
    ) -> Mapping[str, int]:
        """Note what differs, and give what the record counts from here on."""
        record, old = entry.usage.record, standing_charge(entry, later)
        if self._selection.tariff_id not in ("", old.price.tariff):
            is_chosen = False
        self.findings.records += is_chosen
        new = _price(record, old.price.tariff, past.state_for(entry, old, self._totals))
        if isinstance(new, str):
            self._broken_sessions.add(record.session)
            if is_chosen:
                self.findings.left.append(Left(record, Repricing(entry, later, old, old).paid, new))
            return old.counts
        self._totals.sessions.update(new.sessions)
        self._session_ids.update(dict.fromkeys(new.sessions, record.session))
        change = Repricing(entry, later, old, new)
        if not is_chosen or not change.changes_anything or _is_settled(change, past):
            return old.counts
        if _is_before(entry.occurred_at, self._line.transferred_at):
            reason = f"it now costs {new.gross} zł, but the line has since changed hands"
            self.findings.left.append(Left(record, change.paid, reason))
            return old.counts
        self.repricings.append(change)
        explanation = str(explain(record, new, "en"))
        self.findings.differences.append(Difference(record, change.paid, change.due, explanation))
        return new.counts

    def _count(self, counts: Mapping[str, int]) -> None:
        for key, added in counts.items():
            self._totals.counters[key] = self._totals.counters.get(key, 0) + added

    def _corrections_since(self, since: int) -> dict[int, list[Entry]]:
        """By the entry at the start of each one's chain."""
        corrections: dict[int, list[Entry]] = defaultdict(list)
        origins: dict[int, int] = {}
        for entry in self._line.entries.filter(corrects_id__gte=since).order_by("pk"):
            corrected = entry.corrects_id or 0
            origins[entry.pk] = origins.get(corrected, corrected)
            corrections[origins[entry.pk]].append(entry)
        return corrections

    def _counters_before(self, since: int) -> dict[str, int]:
        totals = Counter({str(each): each.value for each in self._line.counters.all()})
        later = self._line.entries.filter(pk__gte=since).exclude(counts={})
        later = later.exclude(corrects_id__lt=since, details__has_key=REVISED)
        for counts in later.values_list("counts", flat=True).iterator(_ENTRIES_AT_ONCE):
            totals.subtract(counts)
        return dict(totals)


def _price(record: Record, tariff_id: str, state: LineState) -> Charge | str:
    """The charge, or why there is none."""
    if (tariff := catalogue().get(tariff_id)) is None:
        return f"its tariff, {tariff_id}, is not in the catalogue"
    charge = rate(record, tariff, state)
    if isinstance(charge, Unrated):
        return why_unrated(record, charge, "en")
    return charge if charge.gross < LARGEST_AMOUNT else "the charge would be too large to be real"


def _is_settled(change: Repricing, past: Past) -> bool:
    """An entry was withdrawn whole, or a euro rate that decided on a purchase has been mended."""
    entry = change.entry
    for other in change.corrections:
        is_by_others = other.kind == Kind.CORRECTION and not is_revision(other)
        if is_by_others and (other.gross == -entry.gross or not change.paid):
            return True
    waivers = (change.old.waiver, change.new.waiver)
    over_limit = any(waiver and waiver.reason == "payment_limit" for waiver in waivers)
    return over_limit and past.has_later_euro_rate(entry)


def _is_before(moment: datetime, limit: datetime | None) -> bool:
    return limit is not None and moment < limit
