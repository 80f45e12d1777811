"""The reader's options, as fields of a form."""

from argparse import ArgumentTypeError
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from portal.files import limits
from portal.files.options import OPTIONS

_FROM_THE_FILE = ("", _("As the file shows"))
_FIXES = {
    "encoding": _("Enter the name of an encoding, such as windows-1250."),
    "delimiter": _("Enter one punctuation mark, or the word tab."),
    "timezone": _("Enter a time zone, such as UTC or Europe/London."),
}


class ReaderOptions(forms.Form):
    date_order = forms.ChoiceField(
        label=_("The date 03/04/2024 is"),
        choices=[_FROM_THE_FILE, ("dmy", _("3 April")), ("mdy", _("4 March"))],
        required=False,
    )
    decimal_mark = forms.ChoiceField(
        label=_("A fraction is written as"),
        choices=[_FROM_THE_FILE, ("comma", "1,234"), ("point", "1.234")],
        required=False,
    )
    timezone = forms.CharField(
        label=_("Time zone"),
        help_text=_("Of times with no offset. Left empty, it is Polish time."),
        max_length=64,
        required=False,
    )
    clock_change = forms.ChoiceField(
        label=_("A time that the clock change repeats or skips"),
        choices=[
            ("", _("Hold the row")),
            ("earlier", _("Take the earlier moment")),
            ("later", _("Take the later moment")),
        ],
        required=False,
    )
    sheet = forms.CharField(label=_("Sheet of a workbook"), max_length=64, required=False)
    encoding = forms.CharField(label=_("Encoding"), max_length=32, required=False)
    delimiter = forms.CharField(label=_("Delimiter"), max_length=3, required=False)
    mapping = forms.FileField(
        label=_("Mapping file"),
        help_text=_("YAML that describes another layout of columns."),
        required=False,
    )

    def clean_mapping(self) -> UploadedFile | None:
        mapping: UploadedFile | None = self.cleaned_data["mapping"]
        if mapping and (mapping.size or 0) > limits.MAPPING_BYTES:
            raise forms.ValidationError(_("This is too large to be a mapping file."))
        return mapping

    def clean(self) -> dict[str, Any]:
        for name, fix in _FIXES.items():
            check = OPTIONS[name][0]
            try:
                if text := self.cleaned_data.get(name):
                    self.cleaned_data[name] = check(text)
            except ArgumentTypeError:
                self.add_error(name, fix)
        return self.cleaned_data

    @property
    def options(self) -> dict[str, str]:
        given = {name: self.cleaned_data[name] for name in OPTIONS if name != "mapping"}
        return {name: value for name, value in given.items() if value}
