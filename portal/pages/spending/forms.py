from django import forms
from django.utils.translation import gettext_lazy as _

from portal.pages.fields import AmountField


class LevelForm(forms.Form):
    level = AmountField(
        label=_("Tell me when it falls below"),
        help_text=_("In złoty. We tell you once each time, free of charge."),
    )
