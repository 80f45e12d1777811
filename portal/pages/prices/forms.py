"""The checker's question. Every field may be left empty, and then has a usual value."""

import re
from datetime import datetime
from decimal import Decimal
from math import ceil
from typing import Literal

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.subscribers.models import Line
from accounts.subscribers.tariffs import catalogue
from portal.pages import places
from portal.signin.visits import Visitor
from portal.sms.parts import split
from rating.catalogue import Tariff
from rating.home import HOME
from rating.numbers import ANY_MOBILE, normalise, spaced
from rating.prices import KB
from rating.records import Record

Kind = Literal["voice", "sms", "mms", "data"]

LONGEST_TEXT = 2000
_DIALLED = re.compile(r"\+?[0-9*]*#?|[^@\s]+@[^@\s]+")
_FIELDS: dict[Kind, tuple[str, ...]] = {
    "voice": ("number", "length", "incoming"),
    "sms": ("number", "text"),
    "mms": ("number", "kb"),
    "data": ("mb",),
}


def _short(usual: str, inputmode: str = "decimal") -> forms.TextInput:
    return forms.TextInput({"inputmode": inputmode, "placeholder": usual, "autocomplete": "off"})


class Question(forms.Form):
    number = forms.CharField(
        label=_("Number"),
        max_length=64,
        help_text=_("Any number or short code. Empty means an ordinary Polish mobile."),
        widget=forms.TelInput({"class": "digits", "autocomplete": "off"}),
    )
    length = forms.CharField(label=_("Minutes, or min:s"), widget=_short("1", "text"))
    incoming = forms.BooleanField(label=_("They call me"))
    text = forms.CharField(
        label=_("Text of the SMS"),
        strip=False,
        help_text=_("We count its parts and do not keep it."),
        widget=forms.Textarea({"autocomplete": "off", "spellcheck": "false"}),
    )
    kb = forms.CharField(label=_("Size in kB"), widget=_short("100"))
    mb = forms.CharField(label=_("Amount in MB"), widget=_short("1"))
    place = forms.ChoiceField(
        label=_("Where you are"),
        choices=places.home_first,
        error_messages={"invalid_choice": _("Choose a country from the list.")},
    )
    on = forms.ChoiceField(
        label=_("Prices for"),
        error_messages={"invalid_choice": _("Choose a tariff, or sign in to use your number.")},
    )

    def __init__(self, data: QueryDict | None, kind: Kind, visitor: Visitor | None) -> None:
        super().__init__(data)
        self.kind = kind
        lines = sorted(visitor.lines, key=lambda line: line != visitor.line) if visitor else []
        self._payers: dict[str, Line | Tariff] = {line.number: line for line in lines}
        tariffs = sorted(catalogue().values(), key=_is_unsure)
        self._payers |= {tariff.id: tariff for tariff in tariffs}
        self.fields = {name: self.fields[name] for name in (*_FIELDS[kind], "place", "on")}
        for field in self.fields.values():
            field.required = False
        on = self.fields["on"]
        assert isinstance(on, forms.ChoiceField)
        on.choices = [(key, _name(payer)) for key, payer in self._payers.items()]

    def clean_number(self) -> str:
        number = normalise(self.cleaned_data["number"])
        if not _DIALLED.fullmatch(number):
            raise forms.ValidationError(gettext("Enter a number in digits, like 601 234 567."))
        return number

    def clean_length(self) -> int:
        """In seconds."""
        typed = self.cleaned_data["length"].replace(" ", "") or "1"
        if clock := re.fullmatch(r"([0-9]{0,4}):([0-5]?[0-9])?", typed):
            typed, seconds = clock[1] or "0", int(clock[2] or 0)
        else:
            seconds = 0
        problem = gettext("Enter a length of up to a day, like 5 or 1:30.")
        return _within(_units(typed, 60, problem) + seconds, 24 * 3600, problem)

    def clean_kb(self) -> int:
        """In bytes."""
        problem = gettext("Enter a size of up to 10 000 kB, like 300.")
        size = _units(self.cleaned_data["kb"] or "100", KB, problem)
        return _within(size, 10_000 * KB, problem)

    def clean_mb(self) -> int:
        """In bytes."""
        problem = gettext("Enter up to 1 000 000 MB, like 500 or 0,5.")
        size = _units(self.cleaned_data["mb"] or "1", KB * KB, problem)
        return _within(size, 1_000_000 * KB * KB, problem)

    def clean_text(self) -> str:
        """A browser sends each new line as two characters, and a phone as one."""
        text: str = self.cleaned_data["text"].replace("\r\n", "\n")
        if len(text) > LONGEST_TEXT:
            problem = gettext("Paste a text of up to %(count)d characters.")
            raise forms.ValidationError(problem % {"count": LONGEST_TEXT})
        return text

    def payer(self) -> Line | Tariff:
        return self._payers[self.cleaned_data["on"] or next(iter(self._payers))]

    def record(self, now: datetime) -> Record:
        given = self.cleaned_data
        return Record(
            started_at=now,
            service=self.kind,
            direction="in" if given.get("incoming") else "out",
            number="" if self.kind == "data" else given["number"] or ANY_MOBILE,
            country=given["place"] or HOME,
            seconds=given.get("length", 0),
            bytes_up=given.get("kb", 0),
            bytes_down=given.get("mb", 0),
            count=len(split(given.get("text", "")).parts),
        )


def _is_unsure(tariff: Tariff) -> bool:
    return any(ref.stand_in for ref in tariff.layer_refs)


def _name(payer: Line | Tariff) -> str:
    if isinstance(payer, Tariff):
        return gettext("Tariff %(name)s") % {"name": payer.name}
    return f"{spaced(payer.number)} ({payer.tariff.name})"


def _units(typed: str, size: int, problem: str) -> int:
    figure = "".join(typed.split()).replace(",", ".")
    if not re.fullmatch(r"[0-9]{1,9}(\.[0-9]{0,9})?", figure):
        raise forms.ValidationError(problem)
    return ceil(Decimal(figure) * size)


def _within(units: int, most: int, problem: str) -> int:
    if not 0 < units <= most:
        raise forms.ValidationError(problem)
    return units
