"""A line's premium controls, and the euro rates behind the payment limits."""

from datetime import datetime
from decimal import Decimal

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.premium.controls import change_controls, controls_of
from accounts.premium.euro import fixing_date, known_rates, missing_years, record_euro_rate
from accounts.premium.models import Change, EuroRate
from accounts.premium.overview import overview_of
from accounts.premium.values import limit_of
from accounts.premium.words import KIND_NAMES, describe_changes
from accounts.subscribers.models import Line
from portal.backoffice.frame import (
    SUPERVISORS,
    Action,
    Column,
    Panel,
    Screen,
    Section,
    Text,
    action,
    front,
    list_action,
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


@screen(EuroRate)
class EuroRates(Screen):
    name = "euro_rate"
    title = _("Euro rates")
    icon = "euro"
    section = Section.OPERATIONS
    intro = _(
        "The NBP mean rate in force on 31 October sets the next year's payment limits. A rate"
        " here stands above the one in the tariff files."
    )
    columns = [
        Column(_("In force on"), lambda each: fixing_date(each.year)),
        Column(_("1 EUR in złoty"), lambda each: formats.exact_money(each.rate), numeric=True),
        Column(_("Source of the rate"), "source"),
        Column(_("Booked"), "recorded_at"),
    ]


@list_action(EuroRate)
class EnterRate(Action[None]):
    name = "euro_rate.enter"
    title = _("Enter a rate")
    intro = _("If NBP published no table on 31 October, take the last table A before that day.")
    icon = "add"
    roles = SUPERVISORS
    check_step = True

    year = forms.IntegerField(label=_("Year of that 31 October"))
    rate = forms.RegexField(
        r"^[0-9]{1,3}([.,][0-9]{1,4})?\Z",
        label=_("1 EUR in złoty"),
        strip=True,
        error_messages={"invalid": _("Enter a rate with up to four decimal places, like 4,3530.")},
    )

    def prepare(self) -> None:
        self.fields["year"].initial = min(missing_years(now=self.now), default=None)

    def panels(self) -> list[Panel]:
        rates = sorted(known_rates(now=self.now).items(), reverse=True)
        facts = [(str(year), formats.exact_money(rate)) for year, rate in rates]
        return [Panel(_("Euro rates"), facts=facts, side=True)]

    def perform(self) -> Text:
        rate = Decimal(self.cleaned_data["rate"].replace(",", "."))
        source = f"staff:{self.user.username}"
        record_euro_rate(year=self.cleaned_data["year"], rate=rate, source=source, now=self.now)
        return _("The rate has been saved.")


@front(order=60)
def missing_rates(now: datetime) -> Panel | None:
    words = _(
        "The NBP rate of 31 October %(year)d is not known. Until it is entered, the payment limits"
        " of %(next)d use the latest earlier rate."
    )
    text = " ".join(words % {"year": year, "next": year + 1} for year in missing_years(now=now))
    return Panel(_("A euro rate is missing"), text=text, more=list_url(EuroRate)) if text else None
