from collections.abc import Iterator
from decimal import Decimal

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.roaming.controls import Changes
from accounts.roaming.models import Settings
from portal.pages import formats, places
from portal.pages.fields import AmountField, Option
from rating.terms import RoamingDataCap


def _place_choices() -> Iterator[tuple[str, str]]:
    yield "", str(_("Choose a country"))
    yield from places.abroad()


class PlaceForm(forms.Form):
    place = forms.ChoiceField(
        label=_("Country"),
        choices=_place_choices,
        required=False,
        error_messages={"invalid_choice": _("Choose a country from the list.")},
    )


class RoamingSwitchForm(forms.Form):
    """Each switch reads as "on", and two of them are stored as "off"."""

    switch = forms.ChoiceField(choices=[(name, name) for name in ("roaming", "data", "notices")])
    on = forms.BooleanField(required=False)

    def changes(self) -> Changes:
        on: bool = self.cleaned_data["on"]
        match self.cleaned_data["switch"]:
            case "roaming":
                return {"roaming_off": not on}
            case "data":
                return {"data_off": not on}
        return {"notices": on}


class CapForm(forms.Form):
    """The back office's form builds on it too."""

    kind = forms.ChoiceField(
        label=_("When should we block data abroad?"),
        widget=forms.RadioSelect,
        error_messages={"required": _("Choose one of the caps.")},
    )
    amount = AmountField(
        label=_("Own amount"), required=False, help_text=_("In złoty, for a calendar month.")
    )

    def offer(self, settings: Settings, terms: RoamingDataCap | None) -> None:
        usual = formats.money(terms.amount) if terms else gettext("This tariff sets none.")
        field = self.fields["kind"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [
            ("standard", Option(gettext("At the standard cap"), usual)),
            ("own", Option(gettext("At the amount below"))),
            ("none", Option(gettext("Never"), gettext("No cap: data abroad can cost any amount."))),
        ]
        self.initial["kind"] = "none" if settings.no_cap else "own" if settings.cap else "standard"
        self.initial["amount"] = settings.cap

    def clean_amount(self) -> Decimal | None:
        amount: Decimal | None = self.cleaned_data["amount"]
        if self.cleaned_data.get("kind") != "own":
            return None
        if amount is None:
            raise forms.ValidationError(_("Enter an amount."))
        return amount

    def changes(self) -> Changes:
        is_none = self.cleaned_data["kind"] == "none"
        return {"no_cap": True} if is_none else {"cap": self.cleaned_data["amount"]}
