"""Form fields that forgive how people type."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.subscribers.refusals import Refused
from rating.numbers import line_number


@dataclass(frozen=True)
class Option:
    """The label of a radio button or check box, with a second line."""

    label: str
    hint: str = ""

    def __str__(self) -> str:
        return self.label


class PhoneField(forms.Field):
    """A subscriber's number in any spelling. Cleans to its nine digits."""

    widget = forms.TelInput({"class": "digits", "autocomplete": "tel"})
    default_error_messages = {
        "required": _("Enter a phone number."),
        "invalid": _("Enter a Polish number of 9 digits, like 601 234 567."),
    }

    def to_python(self, value: object) -> str:
        typed = str(value or "").strip()
        number = line_number(typed) if typed else ""
        if number is None:
            raise forms.ValidationError(self.error_messages["invalid"], code="invalid")
        return number


class AmountField(forms.Field):
    """Złoty as people write them: `25`, `25,00`, `1 200.50 zł`. Cleans to a `Decimal`."""

    widget = forms.TextInput({"class": "digits short", "inputmode": "decimal"})
    default_error_messages = {
        "required": _("Enter an amount."),
        "invalid": _("Enter an amount in złoty, like 25 or 25,50."),
    }

    def prepare_value(self, value: object) -> object:
        return str(value).replace(".", ",") if isinstance(value, Decimal) else value

    def to_python(self, value: object) -> Decimal | None:
        typed = re.sub(r"\s", "", "" if value is None else str(value))
        if not typed:
            return None
        match = re.fullmatch(r"([0-9]{1,9}(?:[.,][0-9]{1,2})?)(?:zł|zl|pln)?", typed.lower())
        if not match:
            raise forms.ValidationError(self.error_messages["invalid"], code="invalid")
        return Decimal(match[1].replace(",", "."))


class SwitchForm(forms.Form):
    """What `{% switch %}` posts: its name and the state asked for, so a repeat does no harm."""

    switch = forms.CharField()
    on = forms.BooleanField(required=False)


@contextmanager
def as_field_error() -> Iterator[None]:
    """In a `clean_…` method: a refusal becomes that field's error."""
    try:
        yield
    except Refused as refusal:
        raise forms.ValidationError(refusal.message, code=refusal.reason) from refusal
