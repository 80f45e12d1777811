import re

from django import forms
from django.utils.translation import gettext_lazy as _

from portal.pages.fields import PhoneField
from portal.signin.codes import DIGITS


class NumberForm(forms.Form):
    number = PhoneField(label=_("Your phone number"))


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Code from the SMS"),
        error_messages={"required": _("Enter the code from the SMS.")},
        widget=forms.TextInput(
            {"class": "code", "inputmode": "numeric", "autocomplete": "one-time-code"}
        ),
    )

    def clean_code(self) -> str:
        code = re.sub(r"[\s-]", "", self.cleaned_data["code"])
        if not re.fullmatch(f"[0-9]{{{DIGITS}}}", code):
            raise forms.ValidationError(_("The code has 6 digits."))
        return code
