"""Looking up a line's history, in a time that does not depend on how long it is."""

from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from itertools import groupby
from typing import Any, NamedTuple

from django.db.models import Count, Q, QuerySet, Sum
from django.db.models.functions import TruncDate

from accounts.ledger.models import Entry
from accounts.subscribers import prepared
from accounts.subscribers.models import Line
from portal.pages.history.categories import CATEGORIES, SPENDING
from portal.pages.history.periods import Period
from portal.pages.history.rows import COLUMNS, Row, rows_from
from portal.pages.paging import USUAL_SIZE, Cursor, Page, older_than, page_from
from rating.home import HOME, HOME_TIME, day_of, start_of
from rating.money import ZERO

_RECENT = 6
_END_OF_TIME = datetime.max.replace(tzinfo=UTC)


class Sorts(NamedTuple):
    """Which entries are wanted, whatever their time."""

    category: str = ""
    abroad: bool = False
    paid: bool = False

    @property
    def entries(self) -> Q:
        wanted = CATEGORIES[self.category].entries if self.category else Q()
        if self.abroad:
            wanted &= Q(usage__isnull=False) & ~Q(usage__country=HOME)
        if self.paid:
            wanted &= SPENDING & Q(gross__lt=0)
        return wanted


class Day(NamedTuple):
    date: date
    spent: Decimal
    """On the whole day, also when only some of its rows are on this page."""
    rows: list[Row]
    began_earlier: bool
    """Its first rows were on the page before."""


class Listing:
    """Those of a line's entries that its subscriber may see and has asked for."""

    def __init__(self, line: Line, sorts: Sorts, period: Period | None) -> None:
        self._line_id, self._sorts = line.id, sorts
        self._since = max(line.seen_since, start_of(period.first)) if period else line.seen_since
        self._until = start_of(period.end) if period else _END_OF_TIME

    def page(self, after: Cursor | None) -> Page[Row]:
        end = Cursor(self._until, 0)
        found = _page(self._line_id, self._since, *min(after or end, end), sorts=self._sorts)
        return page_from(rows_from(found), by="occurred_at", after=after, size=USUAL_SIZE)

    def days_of(self, page: Page[Row]) -> list[Day]:
        if not page.rows:
            return []
        since = max(self._since, start_of(day_of(page.rows[-1].occurred_at)))
        until = start_of(day_of(page.rows[0].occurred_at) + timedelta(days=1))
        sums = _gross_by_day(self._line_id, since, until, sorts=self._sorts)
        gross: dict[date, Decimal] = dict(sums)
        continued = page.after and day_of(page.after.moment)
        return [
            Day(day, -gross.get(day, ZERO), list(on_day), began_earlier=day == continued)
            for day, on_day in groupby(page.rows, key=lambda row: day_of(row.occurred_at))
        ]

    def summary(self) -> dict[str, object]:
        entries = _between(self._line_id, self._since, self._until).filter(self._sorts.entries)
        spent = -Sum("gross", filter=SPENDING, default=ZERO)
        return entries.aggregate(entries=Count("pk"), spent=spent)


def recent_rows(line: Line) -> list[Row]:
    """The latest entries that moved money."""
    return rows_from(_recent(line.id, line.seen_since))


def first_moment_of(line: Line) -> datetime | None:
    return next((at for (at,) in _first(line.id, line.seen_since)), None)


def _since(line_id: int, since: datetime) -> QuerySet[Entry]:
    entries = Entry.objects.filter(line=line_id, occurred_at__gte=since)
    return entries.order_by("-occurred_at", "-pk")


def _between(line_id: int, since: datetime, until: datetime) -> QuerySet[Entry]:
    return _since(line_id, since).filter(occurred_at__lt=until).order_by()


@prepared.compiled
def _page(line_id: int, since: datetime, at: datetime, pk: int, *, sorts: Sorts) -> QuerySet[Any]:
    entries = _since(line_id, since).filter(older_than(at, pk, by="occurred_at"), sorts.entries)
    return entries.values_list(*COLUMNS)[: USUAL_SIZE + 1]


@prepared.compiled
def _gross_by_day(line_id: int, since: datetime, until: datetime, *, sorts: Sorts) -> QuerySet[Any]:
    entries = _between(line_id, since, until).filter(SPENDING, sorts.entries)
    return entries.values_list(TruncDate("occurred_at", tzinfo=HOME_TIME)).annotate(Sum("gross"))


@prepared.compiled
def _recent(line_id: int, since: datetime) -> QuerySet[Any]:
    return _since(line_id, since).exclude(gross=0).values_list(*COLUMNS)[:_RECENT]


@prepared.compiled
def _first(line_id: int, since: datetime) -> QuerySet[Any]:
    return _since(line_id, since).order_by("occurred_at").values_list("occurred_at")[:1]
