"""Adjusting a balance by hand."""

from decimal import Decimal

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.charging.adjusting import LARGEST_ADJUSTMENT, adjust_balance, check_adjustment
from accounts.ledger.balances import balance_of
from accounts.subscribers.models import Line
from portal.backoffice.frame import Action, Facts, action
from portal.pages import formats
from portal.pages.fields import AmountField, as_field_error


@action(Line)
class Adjust(Action[Line]):
    name = "line.adjust"
    title = _("Adjust the balance")
    intro = _("This adds an entry to the ledger. It does not change how long the line is valid.")
    icon = "account_balance_wallet"
    order = 10
    check_step = True

    direction = forms.ChoiceField(
        label=_("Which way"),
        choices=[("credit", _("Give money to the subscriber")), ("debit", _("Take money away"))],
        widget=forms.RadioSelect,
    )
    amount = AmountField(label=_("Amount"), help_text=_("In złoty, with VAT."))
    reason = forms.CharField(
        label=_("Reason"), max_length=200, help_text=_("The subscriber sees this in the history.")
    )

    @property
    def limit(self) -> Decimal:
        own = self.staff.money_limit
        return LARGEST_ADJUSTMENT if own is None else own

    @property
    def change(self) -> Decimal:
        amount: Decimal = self.cleaned_data["amount"]
        return amount if self.cleaned_data["direction"] == "credit" else -amount

    def clean_amount(self) -> Decimal:
        amount: Decimal = self.cleaned_data["amount"]
        with as_field_error():
            check_adjustment(amount=amount, limit=self.limit)
        return amount

    def summary(self) -> Facts:
        balance = balance_of(self.target)
        return [
            (_("Line"), self.target),
            (_("Balance now"), balance),
            (_("Adjustment"), formats.signed_money(self.change)),
            (_("Balance afterwards"), balance + self.change),
            (_("Reason"), self.cleaned_data["reason"]),
        ]

    def perform(self) -> str:
        entry = adjust_balance(
            line=self.target,
            amount=self.change,
            reason=self.cleaned_data["reason"],
            by=self.user.username,
            limit=self.limit,
            key=self.key,
            now=self.now,
        )
        words = {"amount": formats.signed_money(entry.gross), "entry": entry.pk}
        return _("The balance has been adjusted by %(amount)s, as entry %(entry)s.") % words
