"""These only carry what was typed: the service says what is allowed."""

from django import forms
from django.utils.translation import gettext_lazy as _


class UnitLimitForm(forms.Form):
    unit_limit = forms.CharField(
        label=_("Highest price, in złoty"),
        help_text=_("For a minute, a call, a message or a purchase. Leave it empty for no limit."),
        required=False,
        widget=forms.TextInput({"class": "digits short", "inputmode": "decimal"}),
    )
