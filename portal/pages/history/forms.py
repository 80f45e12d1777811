from datetime import date

from django import forms
from django.db.models import Q
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from portal.pages.history.categories import CATEGORIES, SPENDING
from portal.pages.history.periods import Period, period_named, periods_since
from rating.home import HOME


class Filters(forms.Form):
    """A filter that cannot be understood is reported and left out; the others still apply."""

    period = forms.CharField(label=_("Period"), required=False, widget=forms.Select)
    service = forms.ChoiceField(
        label=_("Service"),
        required=False,
        choices=[("", _("All services")), *((name, of.label) for name, of in CATEGORIES.items())],
        error_messages={"invalid_choice": _("Choose a service from the list.")},
    )
    abroad = forms.BooleanField(label=_("Abroad"), required=False)
    paid = forms.BooleanField(label=_("Paid only"), required=False)

    def __init__(self, query: QueryDict, *, today: date) -> None:
        super().__init__(query)
        self.today = today
        self.full_clean()

    def clean_period(self) -> Period | None:
        name = self.cleaned_data["period"]
        try:
            return period_named(name, self.today) if name else None
        except ValueError:
            raise forms.ValidationError(_("Choose a period from the list.")) from None

    @property
    def chosen_period(self) -> Period | None:
        period: Period | None = self.cleaned_data.get("period")
        return period

    def offer_periods(self, since: date) -> None:
        periods = [*periods_since(since, self.today), *filter(None, [self.chosen_period])]
        labels = {"": str(_("Any time"))} | {period.name: period.label for period in periods}
        self.fields["period"].widget = forms.Select(choices=list(labels.items()))

    def entries(self) -> Q:
        wanted = self.chosen_period.entries if self.chosen_period else Q()
        if service := self.cleaned_data.get("service"):
            wanted &= CATEGORIES[service].entries
        if self.cleaned_data["abroad"]:
            wanted &= Q(usage__isnull=False) & ~Q(usage__country=HOME)
        if self.cleaned_data["paid"]:
            wanted &= SPENDING & Q(gross__lt=0)
        return wanted
