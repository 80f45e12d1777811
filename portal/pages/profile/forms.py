from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from accounts.subscribers.models import Language


class ContactForm(forms.Form):
    email = forms.EmailField(
        label=_("E-mail"),
        help_text=_("Leave it empty to get our messages only by SMS and here."),
        required=False,
        max_length=254,
        widget=forms.EmailInput({"autocomplete": "email", "spellcheck": "false"}),
        error_messages={"invalid": _("Enter an e-mail address like anna@example.com.")},
    )
    language = forms.ChoiceField(
        label=_("Language"),
        help_text=_("Of these pages, and of the SMS and e-mails that we send you."),
        choices=[(code, capfirst(name)) for code, name in Language.choices],
        widget=forms.RadioSelect({"class": "tiles"}),
        error_messages=dict.fromkeys(("required", "invalid_choice"), _("Choose a language.")),
    )
