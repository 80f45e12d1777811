from collections.abc import Mapping
from datetime import date
from typing import Any

from django import forms
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from portal.pages.history.categories import CATEGORIES
from portal.pages.history.listing import Sorts
from portal.pages.history.periods import Period, period_named, periods_since
from portal.pages.remembering import remembered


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

    def __init__(self, query: Mapping[str, Any], *, today: date) -> None:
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

    def has_changed(self) -> bool:
        return bool(self.errors or any(self.cleaned_data.values()))

    def offer_periods(self, since: date) -> None:
        periods = [*periods_since(since, self.today), *filter(None, [self.chosen_period])]
        labels = {"": str(_("Any time"))} | {period.name: period.label for period in periods}
        self.fields["period"].widget = forms.Select(choices=list(labels.items()))

    @property
    def sorts(self) -> Sorts:
        chosen = self.cleaned_data
        return Sorts(chosen.get("service", ""), chosen["abroad"], chosen["paid"])


def filters_in(query: Mapping[str, Any], *, today: date) -> Filters:
    """Requests with the same filters share one form, so it is only to be read."""
    sent = tuple((name, query[name]) for name in Filters.base_fields if name in query)
    return _filters(sent, today)


@remembered
def _filters(sent: tuple[tuple[str, str], ...], today: date) -> Filters:
    return Filters(dict(sent), today=today)


@remembered
def draw_controls(chosen: Filters, first_month: date) -> SafeString:
    filters = Filters(chosen.data, today=chosen.today)
    filters.offer_periods(first_month)
    return render_to_string("history/filters.html", {"filters": filters})
