from decimal import Decimal

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from portal.pages import formats
from portal.pages.fields import AmountField
from rating.money import GROSZ


class PaymentForm(forms.Form):
    amount = AmountField(
        label=_("How much to pay"), help_text=_("A part goes to the oldest invoice first.")
    )

    def __init__(self, data: QueryDict | None, *, to_pay: Decimal) -> None:
        super().__init__(data, initial={"amount": to_pay})
        self._to_pay = to_pay

    def clean_amount(self) -> Decimal:
        """More than is owed is a slip, or a page left open while the invoice was being paid."""
        amount: Decimal = self.cleaned_data["amount"]
        if not GROSZ <= amount <= self._to_pay:
            limits = {"least": formats.money(GROSZ), "most": formats.money(self._to_pay)}
            raise forms.ValidationError(_("Pay from %(least)s to %(most)s.") % limits)
        return amount
