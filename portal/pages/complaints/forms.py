from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from accounts.documents.uploads import ACCEPT, Upload, check_upload
from accounts.subscribers.refusals import Refused
from portal.pages.fields import AmountField

FILES_AT_ONCE = 5


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.Field):
    """Cleans to a list of checked uploads."""

    widget = _FilesInput({"accept": ACCEPT})

    def __init__(self) -> None:
        hint = _("Up to 5 files: PDF, JPEG or PNG, each up to 10 MB.")
        super().__init__(label=_("Attachments"), help_text=hint, required=False)

    def to_python(self, value: list[UploadedFile] | None) -> list[Upload]:
        if len(files := value or []) > FILES_AT_ONCE:
            message = _("Choose at most %(most)s files at once.")
            raise forms.ValidationError(message % {"most": FILES_AT_ONCE})
        uploads, refusals = [], []
        for file in files:
            try:
                uploads.append(check_upload(file))
            except Refused as refused:
                refusals.append(refused.message)
        if refusals:
            raise forms.ValidationError(refusals)
        return uploads


class _WithFiles(forms.Form):
    @property
    def lost_files(self) -> bool:
        """A browser forgets the chosen files when a form comes back."""
        return bool(self.errors and self.files)


class ComplaintForm(_WithFiles):
    text = forms.CharField(
        label=_("What is wrong, and what should we do?"),
        widget=forms.Textarea,
        error_messages={"required": _("Say what the complaint is about.")},
    )
    uploads = FilesField()
    email = forms.EmailField(
        label=_("E-mail for the answer"),
        help_text=_("The answer will also be here in the portal, as a letter that you can print."),
        required=False,
        max_length=254,
        widget=forms.EmailInput({"autocomplete": "email"}),
    )


class DisputeForm(ComplaintForm):
    claimed = AmountField(
        label=_("How much do you want back?"),
        help_text=_("In złoty. Leave it empty to ask for the whole charge."),
        required=False,
    )
    field_order = ["text", "claimed"]


class MessageForm(_WithFiles):
    text = forms.CharField(label=_("Your message"), widget=forms.Textarea, required=False)
    uploads = FilesField()
