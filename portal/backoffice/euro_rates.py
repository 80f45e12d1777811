"""The euro rates that set the payment limits."""

from datetime import datetime
from decimal import Decimal

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.premium.euro import fixing_date, known_rates, missing_years, record_euro_rate
from accounts.premium.models import EuroRate
from portal.backoffice.frame import (
    SUPERVISORS,
    Action,
    Column,
    Panel,
    Screen,
    Section,
    Text,
    front,
    list_action,
    list_url,
    screen,
)
from portal.pages import formats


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
