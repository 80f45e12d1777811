"""Invoices paid by bank transfer: recording one, and taking a mistaken one back."""

from datetime import datetime
from decimal import Decimal

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.invoices import paying
from accounts.invoices.dues import dues_of
from accounts.ledger.models import Entry
from accounts.postpaid.queries import standing_of
from accounts.subscribers.models import Line
from portal.backoffice import frame
from portal.backoffice.frame import Action, Facts
from portal.pages import formats
from portal.pages.fields import AmountField, as_field_error
from portal.pages.invoices.parts import is_postpaid
from rating.home import day_of


@frame.action(Line)
class RecordTransfer(Action[Line]):
    name = "line.record_transfer"
    title = _("Record a transfer")
    intro = _("The money settles the oldest debt first. What is over goes to later invoices.")
    icon = "account_balance"
    order = 15
    check_step = True

    amount = AmountField(label=_("Amount"))
    reference = forms.CharField(
        label=_("The bank's reference"),
        max_length=60,
        help_text=_("The transaction's own id on the statement, and not the transfer's title."),
    )

    @classmethod
    def offered(cls, target: Line, now: datetime) -> bool:
        """A member's money belongs on the holder's line, unless it has a debt of its own."""
        if not is_postpaid(target):
            return False
        is_member = standing_of(target, day_of(now)).membership is not None
        return not is_member or bool(dues_of(target).to_pay)

    def clean_amount(self) -> Decimal:
        amount: Decimal = self.cleaned_data["amount"]
        with as_field_error():
            paying.check_amount(amount)
        return amount

    def summary(self) -> Facts:
        to_pay = (_("To pay now"), dues_of(self.target).to_pay)
        return [(_("Line"), self.target), to_pay, *super().summary()]

    def perform(self) -> str:
        amount, reference = self.cleaned_data["amount"], self.cleaned_data["reference"]
        paying.record_transfer(line=self.target, amount=amount, reference=reference, now=self.now)
        return _("A transfer of %(amount)s has been recorded.") % {"amount": formats.money(amount)}


@frame.action(Entry)
class TakeBackTransfer(Action[Entry]):
    name = "entry.take_back_transfer"
    title = _("Take back the transfer")
    icon = "undo"
    roles = frame.SUPERVISORS
    check_step = True

    reason = forms.CharField(
        label=_("Reason"), max_length=200, help_text=_("The subscriber sees this in the history.")
    )

    @classmethod
    def offered(cls, target: Entry, now: datetime) -> bool:
        return paying.is_transfer(target) and not target.corrections.exists()

    def perform(self) -> str:
        reason = self.cleaned_data["reason"]
        paying.take_back_transfer(entry=self.target, reason=reason, now=self.now)
        return str(_("The transfer has been taken back, and can be recorded again."))
