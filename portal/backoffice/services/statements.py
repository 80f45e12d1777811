"""The statements that lines have ordered."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.statements.models import Statement
from portal.backoffice.frame import (
    Column,
    Screen,
    Section,
    by_choice,
    screen,
)
from portal.pages import formats


@screen(Statement)
class Statements(Screen):
    name = "statement"
    title = _("Statements")
    icon = "description"
    section = Section.MONEY
    order = 90
    line_field = "line"
    list_select_related = ["line"]
    list_filter = [by_choice(_("State"), "state", Statement.State.choices)]
    columns = [
        Column(_("Statement"), "reference"),
        Column(_("Line"), "line"),
        Column(_("Asked for"), lambda each: each.get_kind_display()),
        Column(pgettext_lazy("statement", "Month"), lambda each: formats.month(each.starts_at)),
        Column(_("Asked on"), "ordered_at"),
        Column(_("State"), lambda each: each.get_state_display()),
        Column(pgettext_lazy("statement", "Items"), "rows", numeric=True),
    ]
    facts = [
        *columns[1:],
        Column(_("The whole statement"), "gross"),
        Column(_("Ledger entry"), "entry"),
    ]
