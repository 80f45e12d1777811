"""The ledger, with the explanation of every charge."""

from datetime import datetime
from decimal import Decimal
from operator import itemgetter

from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.ledger.models import Entry, Kind
from accounts.subscribers.models import Line
from portal.backoffice.frame import (
    Column,
    Panel,
    Screen,
    Section,
    Table,
    by_choice,
    list_url,
    panel,
    screen,
)
from portal.pages import formats
from portal.pages.history.receipts import receipt_of
from portal.pages.history.rows import entries_of, row_of, usage_of
from rating.numbers import spaced
from rating.places import place_name
from rating.wording import Explanation, explain

LATEST = 10
NEWEST_FIRST = ("-occurred_at", "-pk")


def _what(entry: Entry) -> list[str]:
    """A headline, and below it the arithmetic or the note."""
    if (usage := usage_of(entry)) is None:
        row = row_of(entry)
        return [row.title, *row.notes]
    told = explain(usage.record, usage.charge, formats.language())
    party = spaced(usage.number).replace(" ", formats.NO_BREAK)
    headline = " · ".join(filter(None, [told.headline, party]))
    return [headline, *(f"{line.label}: {line.arithmetic}" for line in told.lines)]


WHEN = Column(_("When"), "occurred_at")
AMOUNT = Column(_("Amount"), lambda entry: formats.signed_money(entry.gross), numeric=True)
BRIEFLY = [WHEN, Column(_("What"), _what), AMOUNT]


@screen(Entry)
class Ledger(Screen):
    name = "entry"
    title = _("Ledger")
    icon = "menu_book"
    section = Section.MONEY
    order = 10
    intro = _(
        "Nothing here can be changed. To put a balance right, adjust it on the line's screen."
    )
    line_field = "line"
    search_help_text = _("Number, or a record's id")
    list_select_related = ["line", "usage__price"]
    list_filter = [by_choice(_("Kind"), "kind", Kind.choices)]
    columns = [WHEN, Column(_("Line"), "line"), Column(_("What"), _what), AMOUNT]
    facts = [
        Column(_("Line"), "line"),
        Column(_("Kind"), "get_kind_display"),
        Column(_("When"), lambda entry: formats.moment(entry.occurred_at)),
        Column(_("Recorded"), lambda entry: formats.moment(entry.recorded_at)),
        Column(_("Gross"), lambda entry: formats.exact_money(entry.gross)),
        Column(_("Net"), lambda entry: formats.exact_money(entry.net)),
        Column(_("Key"), "key"),
    ]

    def heading(self, target: Entry) -> str:
        return _what(target)[0]

    def get_ordering(self, request: HttpRequest) -> tuple[str, ...]:
        """Only one line's entries have an index by time."""
        return NEWEST_FIRST if request.GET.get("line") or request.GET.get("q") else ("-pk",)

    def search(self, rows: QuerySet[Entry], term: str) -> QuerySet[Entry] | None:
        by_key = rows.filter(key__in=[term, f"usage:{term}"])
        return by_key if by_key.exists() else super().search(rows, term)


@panel(Line, order=60)
def latest_entries(line: Line, now: datetime) -> Panel:
    entries = entries_of(line).order_by(*NEWEST_FIRST)[:LATEST]
    return Panel(_("Ledger"), table=Table(BRIEFLY, entries), more=list_url(Entry, line=line.pk))


@panel(Entry, order=10)
def explanation(entry: Entry, now: datetime) -> list[Panel]:
    receipt = receipt_of(entry)
    related = Table(BRIEFLY, receipt.related)
    corrections = [Panel(_("Related entries"), table=related)] if receipt.related else []
    if not (receipt.explanation and receipt.record):
        facts = [(_("What"), _what(entry)), (_("Made by"), entry.details.get("by"))]
        return [Panel(_("Explanation"), facts=facts), *corrections]
    told, place = receipt.explanation, place_name(receipt.record.country, formats.language())
    workings = Panel(
        _("Explanation"), text="\n".join(told.notes), facts=[(_("Where"), place)], table=_sum(told)
    )
    return [workings, *corrections]


def _sum(told: Explanation) -> Table:
    rows: list[tuple[object, str, Decimal]] = [
        ([line.label, line.cite], line.arithmetic, line.amount) for line in told.lines
    ]
    if told.rounding:
        rows.append((_("Rounding"), " ", told.rounding))
    columns = [
        Column(_("Part"), itemgetter(0)),
        Column(_("Arithmetic"), itemgetter(1)),
        Column(_("Amount"), lambda row: formats.exact_money(row[2]), numeric=True),
    ]
    return Table(columns, [*rows, (_("Total"), " ", told.total)])
