"""A line's premium controls, and the log of their changes."""

from datetime import datetime

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.premium.controls import change_controls, controls_of
from accounts.premium.models import Change
from accounts.premium.overview import overview_of
from accounts.premium.values import limit_of
from accounts.premium.words import KIND_NAMES, describe_changes
from accounts.subscribers.models import Line
from portal.backoffice.frame import (
    Action,
    Column,
    Panel,
    Screen,
    Text,
    action,
    list_url,
    panel,
    screen,
)
from portal.pages import formats
from rating.money import plain


def _has_controls(line: Line, now: datetime) -> bool:
    return line.tariff.terms_at(now).premium is not None


@screen(Change)
class Changes(Screen):
    name = "premium_change"
    title = _("Changes of premium controls")
    section = None
    line_field = "line"
    list_select_related = ["line"]
    columns = [
        Column(_("Changed on"), "changed_at"),
        Column(_("Line"), "line"),
        Column(_("What changed"), lambda each: describe_changes(each.changed, each.controls)),
        Column(_("Changed by"), lambda each: _("Subscriber") if each.by_subscriber else each.by),
    ]

    def heading(self, target: Change) -> str:
        return formats.moment(target.changed_at)


@panel(Line, order=40)
def premium_controls(line: Line, now: datetime) -> Panel | None:
    if not _has_controls(line, now):
        return None
    overview = overview_of(line, now=now)
    controls = overview.controls
    blocked = [name for kind, name in KIND_NAMES.items() if kind in controls.blocks]
    facts = [
        (_("Spent this month"), overview.spent),
        (_("Monthly premium limit"), overview.limit),
        (_("Limit on one service's price"), controls.unit_limit),
        (_("Premium blocks"), [_("All premium services")] if controls.total_block else blocked),
    ]
    return Panel(_("Premium services"), facts=facts, more=list_url(Change, line=line.pk), side=True)


@action(Line)
class ChangeControls(Action[Line]):
    name = "line.premium"
    title = _("Premium limits and blocks")
    intro = _("The change is logged under your name, and the subscriber gets an SMS.")
    icon = "star"

    limit = forms.ChoiceField(label=_("Monthly premium limit"))
    unit_limit = forms.CharField(
        label=_("Highest price, in złoty"),
        help_text=_("For a minute, a call, a message or a purchase. Leave it empty for no limit."),
        required=False,
    )
    blocks = forms.MultipleChoiceField(
        label=_("Premium blocks"),
        choices=list(KIND_NAMES.items()),
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
    total_block = forms.BooleanField(label=_("Block all premium services"), required=False)

    @classmethod
    def offered(cls, target: Line, now: datetime) -> bool:
        return _has_controls(target, now)

    def prepare(self) -> None:
        terms, field = self.target.tariff.terms_at(self.now).premium, self.fields["limit"]
        if terms is None or not isinstance(field, forms.ChoiceField):
            return
        controls = controls_of(self.target)
        field.choices = [(plain(level), formats.money(level)) for level in terms.limits]
        self.initial = {
            "limit": plain(limit_of(controls, terms)),
            "unit_limit": controls.unit_limit,
            "blocks": sorted(controls.blocks),
            "total_block": controls.total_block,
        }

    def perform(self) -> Text:
        by = f"staff:{self.user.username}"
        change = change_controls(line=self.target, now=self.now, by=by, **self.cleaned_data)
        if change is None:
            return _("It was set that way already.")
        return describe_changes(change.changed, change.controls)
