"""A statement as PDF. A PDF is built in memory, so a long bill comes in several volumes."""

from collections.abc import Iterable, Sequence
from datetime import timedelta
from decimal import Decimal

from babel.dates import format_date
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from accounts.documents.pdf import Column, Document
from accounts.statements.contents import Item, Subtotal, clock_length
from accounts.statements.models import Statement
from rating import wording
from rating.home import HOME_TIME, day_of
from rating.money import shown
from rating.numbers import spaced


def print_service_list(statement: Statement, subtotals: Sequence[Subtotal]) -> bytes:
    document = _begin(statement)
    _sum_up(document, statement, subtotals)
    return document.finish()


def print_volume(
    statement: Statement, subtotals: Sequence[Subtotal], items: Iterable[Item], volume: int, of: int
) -> bytes:
    """The first volume opens with the sums of the whole month."""
    part = _("Part %(volume)s of %(of)s") % {"volume": volume, "of": of} if of > 1 else ""
    document = _begin(statement, part)
    if volume == 1:
        _sum_up(document, statement, subtotals)
    columns = [
        Column(pgettext("statement", "Date"), 18),
        Column(pgettext("statement", "Time"), 14),
        Column(pgettext("statement", "Number"), 30),
        Column(pgettext("statement", "Service"), 45),
        Column(_("Duration, size"), 17, right=True),
        Column(_("Net (zł)"), 14, right=True),
        Column(_("Gross (zł)"), 16, right=True),
    ]
    totals = ["", "", "", _("The whole statement"), "", *_amounts(statement)]
    document.heading(_("Every item"))
    document.table(columns, map(_row, items), totals=[totals] if volume == of else [])
    return document.finish()


def _begin(statement: Statement, part: str = "") -> Document:
    first = day_of(statement.starts_at)
    last = day_of(min(statement.ends_at - timedelta(seconds=1), statement.ordered_at))
    month = format_date(first, "LLLL y", locale=statement.language)
    title = f"{statement.get_kind_display()}, {month}"
    subtitle = " · ".join(filter(None, (statement.reference, part)))
    document = Document(title, made_at=statement.ordered_at, subtitle=subtitle)
    ordered = statement.ordered_at.astimezone(HOME_TIME)
    document.facts(
        [
            (pgettext("statement", "Subscriber"), statement.subscriber.name),
            (pgettext("statement", "Number"), str(statement.line)),
            (pgettext("statement", "Period"), f"{first:%d.%m.%Y} – {last:%d.%m.%Y}"),
            (_("As recorded on"), f"{ordered:%d.%m.%Y, %H:%M}"),
        ]
    )
    return document


def _sum_up(document: Document, statement: Statement, subtotals: Sequence[Subtotal]) -> None:
    net, gross = shown(statement.net), shown(statement.gross)
    words = {"net": wording.money(net), "vat": wording.money(gross - net)}
    document.callout(
        _("In all: %(gross)s") % {"gross": wording.money(gross)},
        _("%(net)s net and %(vat)s VAT. This is not an invoice or a request for payment.") % words,
    )
    columns = [
        Column(pgettext("statement", "Service"), 80),
        Column(pgettext("statement", "Items"), 14, right=True),
        Column(_("Duration, size"), 22, right=True),
        Column(_("Net (zł)"), 18, right=True),
        Column(_("Gross (zł)"), 18, right=True),
    ]
    rows = ([each.what, str(each.items), _size(each), *_amounts(each)] for each in subtotals)
    totals = [_("The whole statement"), str(statement.rows), "", *_amounts(statement)]
    document.table(columns, rows, totals=[totals])
    document.small_print(
        _(
            "Times are Polish. Top-ups, payments and what you received free of charge are left "
            "out. Amounts are rounded to a grosz, but the sums come from the exact amounts, which "
            "are in the CSV file."
        )
    )


def _row(item: Item) -> list[str]:
    when = f"{item.at:%d.%m.%Y}", f"{item.at:%H:%M:%S}"
    return [*when, spaced(item.number), item.what, _size(item), *_amounts(item)]


def _size(row: Item | Subtotal) -> str:
    if row.messages is not None:
        return _("%(count)s msg") % {"count": row.messages}
    return clock_length(row.seconds) if row.size_bytes is None else wording.volume(row.size_bytes)


def _amounts(row: Item | Subtotal | Statement) -> tuple[str, str]:
    return _amount(row.net), _amount(row.gross)


def _amount(amount: Decimal) -> str:
    """One too small to show is not passed off as nothing."""
    if amount > 0 and not shown(amount):
        return "< 0,01"
    return wording.money(shown(amount)).rpartition(" ")[0]
