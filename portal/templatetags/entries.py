"""Tags that list a line's ledger entries."""

from django import template
from django.utils.safestring import SafeString

from accounts.subscribers.models import Line
from portal.pages.components import draw
from portal.pages.history.listing import Day
from portal.pages.history.rows import Row

register = template.Library()


@register.simple_tag
def entry_rows(rows: list[Row], line: Line) -> SafeString:
    return draw("history/entries", "rows", rows, line.number, dated=True)


@register.simple_tag
def entry_row(row: Row, line: Line) -> SafeString:
    return entry_rows([row], line)


@register.simple_tag
def entry_days(days: list[Day], line: Line, *, appending: bool) -> SafeString:
    """With `appending`, they go on from days that the browser already shows."""
    return draw("history/entries", "days", days, line.number, appending)
