from decimal import Decimal

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from accounts.prepaid.amounts import Amounts
from accounts.prepaid.codes import DIGITS, read_code
from accounts.prepaid.refunds import read_bank_account
from portal.pages.fields import AmountField, PhoneField, as_field_error


class AmountForm(forms.Form):
    amount = AmountField(label=_("Another amount"))

    def __init__(self, data: QueryDict | None, *, amounts: Amounts) -> None:
        super().__init__(data)
        self._amounts = amounts
        field = self.fields["amount"]
        field.help_text = _("Whole złoty, from %(lowest)d to %(highest)d.") % amounts._asdict()
        wrong = _("Enter a whole number of złoty from %(lowest)d to %(highest)d, in digits.")
        field.error_messages = dict.fromkeys(("required", "invalid"), wrong % amounts._asdict())

    def clean_amount(self) -> Decimal:
        amount: Decimal = self.cleaned_data["amount"]
        with as_field_error():
            self._amounts.check(amount)
        return amount


class PublicAmountForm(AmountForm):
    number = PhoneField(label=_("Number to top up"))
    amount = AmountField(label=_("Top-up amount"))
    field_order = ["number", "amount"]


class VoucherForm(forms.Form):
    code = forms.CharField(
        label=_("Voucher code"),
        widget=forms.TextInput({"class": "digits", "inputmode": "numeric", "autocomplete": "off"}),
        error_messages={"required": _("Enter the code from your voucher.")},
    )

    def __init__(self, data: QueryDict | None) -> None:
        super().__init__(data)
        hint = _("%(count)d digits, with or without spaces.")
        self.fields["code"].help_text = hint % {"count": DIGITS}

    def clean_code(self) -> str:
        with as_field_error():
            return read_code(self.cleaned_data["code"])


class PublicVoucherForm(VoucherForm):
    number = PhoneField(label=_("Number to top up"))
    field_order = ["number", "code"]


class RefundForm(forms.Form):
    holder = forms.CharField(
        label=_("Name of the account's holder"),
        max_length=140,
        widget=forms.TextInput({"autocomplete": "name"}),
        error_messages={"required": _("Enter the name of the account's holder.")},
    )
    account = forms.CharField(
        label=_("Bank account number"),
        help_text=_("26 digits, or an IBAN for an account abroad."),
        widget=forms.TextInput({"autocomplete": "off", "spellcheck": "false"}),
        error_messages={"required": _("Enter the bank account number.")},
    )

    def clean_account(self) -> str:
        with as_field_error():
            return read_bank_account(self.cleaned_data["account"])
