from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.documents.uploads import ACCEPT, Upload, check_upload
from accounts.fair_use.models import Claim
from portal.pages.fields import as_field_error


class ProofForm(forms.Form):
    claim = forms.ChoiceField(
        label=_("I declare that"),
        choices=Claim.choices,
        widget=forms.RadioSelect,
        error_messages={"required": _("Choose what you declare.")},
    )
    statement = forms.CharField(
        label=_("Your address in Poland, or what links you with it"),
        help_text=_("Such as work or studies. Leave it empty if your document says it all."),
        widget=forms.Textarea({"rows": 4}),
        max_length=2000,
        required=False,
    )
    document = forms.FileField(
        label=_("A document"),
        help_text=_(
            "PDF, JPEG or PNG, up to 10 MB: a bill, a certificate from work or a university, or a "
            "business's extract from its register."
        ),
        widget=forms.FileInput({"accept": ACCEPT}),
        required=False,
        allow_empty_file=True,
    )
    is_true = forms.BooleanField(
        label=_("I confirm that this is true"),
        error_messages={"required": _("Confirm that your declaration is true.")},
    )

    def clean_document(self) -> list[Upload]:
        file = self.cleaned_data["document"]
        with as_field_error():
            return [] if file is None else [check_upload(file)]

    def clean(self) -> None:
        if self.cleaned_data.get("statement") == "" and self.cleaned_data.get("document") == []:
            self.add_error("statement", _("Write your address or your links, or add a document."))
        if self.cleaned_data.get("document") and self.errors:
            self.add_error("document", _("Choose the file again: a browser does not keep it."))
