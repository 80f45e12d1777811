"""Adding a pack to the catalogue, and changing or withdrawing one."""

from typing import TypeVar

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.packs.catalogue import save_listing, timed_packs
from accounts.packs.models import Listing
from accounts.subscribers.tariffs import catalogue
from portal.backoffice.frame import SUPERVISORS, Action, Done, action, list_action
from portal.backoffice.packs.fields import QuantityField, TiersField
from portal.pages.fields import AmountField

T = TypeVar("T")

_AS_WRITTEN = ("days", "data_gb", "minutes", "sms", "mms", "tiers", "validity_days", "timed")
_OF_THE_LISTING = ("tariffs", "on_sale", "example", "position")


def _tariffs() -> list[tuple[str, str]]:
    return [(tariff.id, tariff.name) for tariff in catalogue().values()]


def _timed() -> list[tuple[str, str]]:
    codes = sorted({code for tariff in catalogue().values() for code in timed_packs(tariff)})
    return [("", "—"), *zip(codes, codes, strict=True)]


class ListingForm(Action[T]):
    roles = SUPERVISORS

    name_pl = forms.CharField(label=_("Name in Polish"), max_length=60, required=False)
    name_en = forms.CharField(label=_("Name in English"), max_length=60, required=False)
    tariffs = forms.MultipleChoiceField(
        label=_("For tariffs"), choices=_tariffs, widget=forms.CheckboxSelectMultiple
    )
    fee = AmountField(label=_("Pack fee"), help_text=_("In złoty, with VAT."))
    days = forms.IntegerField(label=_("Days it runs"), min_value=1, max_value=3660, required=False)
    recurring = forms.BooleanField(label=_("Renews until cancelled"), required=False)
    data_gb = QuantityField(_("Data, in GB"))
    minutes = QuantityField(_("Minutes of calls"))
    sms = QuantityField(_("SMS"))
    mms = QuantityField(_("MMS"))
    whole_in_eu = forms.BooleanField(
        label=_("Not an open pack: all of its data works in the EU"), required=False
    )
    tiers = TiersField(
        label=_("Further tiers"),
        help_text=TiersField.default_error_messages["invalid"],
        required=False,
    )
    zones = forms.CharField(
        label=_("Only in roaming zones"),
        help_text=_("For a roaming pack, such as: 1B, 2"),
        max_length=100,
        required=False,
    )
    validity_days = forms.IntegerField(
        label=_("Days of account validity that it gives"),
        min_value=1,
        max_value=3660,
        required=False,
    )
    timed = forms.ChoiceField(
        label=_("Timed pack of the price list"),
        help_text=_("The tariff then sets its size, days and zones. Leave those empty."),
        choices=_timed,
        required=False,
    )
    position = forms.IntegerField(
        label=_("Place in the shop"), min_value=0, max_value=32000, initial=100
    )
    on_sale = forms.BooleanField(label=_("On sale"), initial=True, required=False)
    example = forms.BooleanField(label=_("Mark it as a made-up example"), required=False)

    def save(self, code: str, *, is_new: bool) -> Done:
        given = self.cleaned_data
        written = {name: given[name] for name in (*_AS_WRITTEN, "zones") if given[name]}
        written |= {"fee": str(given["fee"]), "recurring": given["recurring"]}
        if given["whole_in_eu"]:
            written["open"] = False
        if either := given["name_pl"] or given["name_en"]:
            written["name"] = {"en": given["name_en"] or either, "pl": either}
        more = {name: given[name] for name in _OF_THE_LISTING}
        listing = save_listing(code=code, written=written, is_new=is_new, **more)
        return Done(_("The pack has been saved."), listing)


@list_action(Listing)
class AddListing(ListingForm[None]):
    name = "listing.add"
    title = _("Add a pack")
    icon = "add"
    field_order = ["code"]

    code = forms.RegexField(
        r"^[a-z0-9-]+\Z",
        label=_("Pack code"),
        help_text=_("Small letters, digits and hyphens. It cannot be changed later."),
        max_length=64,
        strip=True,
    )

    def perform(self) -> Done:
        return self.save(self.cleaned_data["code"], is_new=True)


@action(Listing)
class EditListing(ListingForm[Listing]):
    name = "listing.edit"
    title = _("Change or withdraw")
    intro = _("Packs that are already sold keep their terms and their fee, also when they renew.")
    icon = "edit"

    def prepare(self) -> None:
        listing, offer = self.target, self.target.offer
        self.initial = {
            **{name: listing.written.get(name) for name in _AS_WRITTEN},
            **{name: getattr(listing, name) for name in _OF_THE_LISTING},
            "name_pl": offer.name and offer.name.pl,
            "name_en": offer.name and offer.name.en,
            "fee": str(offer.fee).replace(".", ","),
            "recurring": offer.recurring,
            "whole_in_eu": not offer.open,
            "zones": ", ".join(offer.zones),
        }

    def perform(self) -> Done:
        return self.save(self.target.code, is_new=False)
