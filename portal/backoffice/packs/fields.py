"""Form fields that take a pack's figures as people type them, and clean to a file's spelling."""

import re
from typing import TYPE_CHECKING

from django import forms
from django.utils.translation import gettext_lazy as _

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_NO_LIMIT = {"unlimited", "nolimit", "bezlimitu"}
_TIER = re.compile(r"([^;]+?)(?:gb)?;([^;]+?)(?:zł|zl)?")


def _tidy(typed: object) -> str:
    text = "".join(str(typed or "").lower().split()).replace(",", ".")
    return "unlimited" if text in _NO_LIMIT else text


class QuantityField(forms.CharField):
    def __init__(self, label: "StrOrPromise") -> None:
        hint = _("A number, or “unlimited”.")
        super().__init__(label=label, help_text=hint, required=False, max_length=20)

    def to_python(self, value: object) -> str:
        return _tidy(value).removesuffix("gb")


class TiersField(forms.Field):
    widget = forms.Textarea({"rows": 3})
    default_error_messages = {
        "invalid": _("Write each tier on its own line as gigabytes and fee, such as: 2; 4,99")
    }

    def prepare_value(self, value: object) -> object:
        if isinstance(value, list):
            return "\n".join(f"{tier['data_gb']}; {tier['fee']}" for tier in value)
        return value

    def to_python(self, value: object) -> list[dict[str, str]]:
        tiers = []
        for text in filter(None, map(_tidy, str(value or "").splitlines())):
            if not (match := _TIER.fullmatch(text)):
                raise forms.ValidationError(self.error_messages["invalid"], code="invalid")
            tiers.append({"data_gb": _tidy(match[1]), "fee": match[2]})
        return tiers
