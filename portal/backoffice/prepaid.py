"""A prepaid line's validity, and top-ups at the desk."""

from datetime import datetime
from decimal import Decimal

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.prepaid.amounts import check_amount
from accounts.prepaid.topups import Source, top_up
from accounts.prepaid.validity import status_of
from accounts.subscribers.models import Line
from portal.backoffice.frame import Action, Text, Tile, action, panel
from portal.pages import formats
from portal.pages.fields import AmountField, as_field_error


def _state_of(line: Line, now: datetime) -> str:
    return status_of(line, now=now).state if line.tariff.kind == "prepaid" else ""


@panel(Line, order=5)
def validity(line: Line, now: datetime) -> Tile | None:
    if line.tariff.kind != "prepaid":
        return None
    state, valid_until, passive_until = status_of(line, now=now)
    passive = _("Passive period until %(day)s") % {"day": formats.day(passive_until)}
    if state == "active":
        return Tile(_("Valid until"), valid_until, text=passive)
    if state == "passive":
        return Tile(_("Account validity"), _("In the passive period"), text=passive, tone="warn")
    return Tile(_("Account validity"), _("Account expired"), text=passive, tone="bad")


@action(Line)
class TopUp(Action[Line]):
    name = "line.top_up"
    title = _("Record a top-up")
    intro = _("For money that has been paid to us. It extends validity like any other top-up.")
    icon = "add_card"
    order = 15
    check_step = True

    amount = AmountField(label=_("Top-up amount"))
    proof = forms.CharField(label=_("Number of the receipt or transfer"), max_length=100)

    @classmethod
    def offered(cls, target: Line, now: datetime) -> bool:
        return _state_of(target, now) in ("active", "passive")

    def clean_amount(self) -> Decimal:
        amount: Decimal = self.cleaned_data["amount"]
        with as_field_error():
            check_amount(amount, tariff=self.target.tariff, now=self.now)
        limit = self.staff.money_limit
        if limit is not None and amount > limit:
            message = _("Above %(limit)s, a supervisor records it.")
            raise forms.ValidationError(message % {"limit": formats.money(limit)})
        return amount

    def perform(self) -> Text:
        amount, now = self.cleaned_data["amount"], self.now
        done = top_up(line=self.target, amount=amount, key=self.key, source=Source.STAFF, now=now)
        words = {"reference": done.reference, "day": formats.day(done.valid_until)}
        return _("Top-up %(reference)s is recorded. The line is valid until %(day)s.") % words
