"""The apps of the demo's phone: each is a form that acts on the line."""

import re
from datetime import datetime
from typing import ClassVar
from uuid import uuid4

from django import forms
from django.utils.functional import Promise
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.subscribers.models import Line
from portal.demo.network import send_sms, use_network
from portal.pages import formats, places
from portal.pages.demo.display import Display, display_of
from portal.pages.fields import Option
from portal.sms.parts import split
from portal.ussd.codes import is_code
from portal.ussd.dialling import answer_ussd
from rating.numbers import normalise
from rating.places import place_name
from rating.records import Record

LONGEST_TYPED = 40
_MB = 2**20
_NUMBER = re.compile(r"[+*]?[0-9]{3,15}")


def _number(typed: str) -> str:
    if not _NUMBER.fullmatch(number := normalise(typed)):
        raise forms.ValidationError(_("That is not a number that a phone can reach."))
    return number


def _lengths() -> list[tuple[int, str]]:
    return [(seconds, formats.duration(seconds)) for seconds in (20, 60, 150, 600, 3600)]


def _sizes() -> list[tuple[int, Option]]:
    uses = {1: _("Check a map"), 10: _("Read the news"), 100: _("Listen to music")}
    uses[1024] = _("Watch a film")
    return [(size, Option(str(use), formats.volume(size * _MB))) for size, use in uses.items()]


class App(forms.Form):
    title: ClassVar[str | Promise]
    icon: ClassVar[str]
    verb: ClassVar[str | Promise]
    session = ""
    """Of the USSD menu that is open."""

    def act(self, line: Line, now: datetime) -> Display:
        raise NotImplementedError

    def _use(self, line: Line, wanted: Record, title: str) -> Display:
        now = wanted.started_at
        attempt = use_network(line=line, wanted=wanted, now=now)
        return display_of(attempt, title=title, icon=self.icon, number=line.number, now=now)


class Keypad(App):
    title, icon, verb = _("Keypad"), "call", _("Dial")

    typed = forms.CharField(
        max_length=LONGEST_TYPED, error_messages={"required": _("Press some keys first.")}
    )
    seconds = forms.TypedChoiceField(
        label=_("A call lasts"), choices=_lengths, coerce=int, initial=60, required=False
    )

    def clean_typed(self) -> str:
        typed: str = self.cleaned_data["typed"]
        return typed if self.session or is_code(typed) else _number(typed)

    def act(self, line: Line, now: datetime) -> Display:
        typed, seconds = self.cleaned_data["typed"], self.cleaned_data["seconds"] or 60
        if not (self.session or is_code(typed)):
            call = Record(started_at=now, service="voice", number=typed, seconds=seconds)
            return self._use(line, call, gettext("Call ended"))
        session, language = self.session or uuid4().hex, formats.language()
        reply = answer_ussd(line=line, session=session, text=typed, now=now, language=language)
        session = "" if reply.is_last else session
        return Display(number=line.number, since_at=now, text=reply.text, session=session)


class Messages(App):
    title, icon, verb = _("SMS"), "sms", _("Send")

    typed = forms.CharField(
        label=_("Recipient's number"),
        max_length=LONGEST_TYPED,
        widget=forms.TelInput({"autocomplete": "off"}),
        error_messages={"required": _("Enter a phone number.")},
    )
    text = forms.CharField(
        label=_("Message"),
        max_length=1000,
        widget=forms.Textarea,
        error_messages={"required": _("Write a message.")},
    )

    def clean_typed(self) -> str:
        return _number(self.cleaned_data["typed"])

    def act(self, line: Line, now: datetime) -> Display:
        number, text = self.cleaned_data["typed"], self.cleaned_data["text"].replace("\r\n", "\n")
        sms = Record(started_at=now, service="sms", number=number, count=len(split(text).parts))
        attempt = send_sms(line=line, wanted=sms, text=text, now=now)
        title = gettext("Message sent")
        return display_of(attempt, title=title, icon=self.icon, number=line.number, now=now)


class Internet(App):
    title, icon, verb = _("Internet"), "data", _("Go online")

    megabytes = forms.TypedChoiceField(
        label=_("What will you do?"),
        choices=_sizes,
        coerce=int,
        initial=10,
        widget=forms.RadioSelect({"class": "tiles"}),
    )

    def act(self, line: Line, now: datetime) -> Display:
        size = self.cleaned_data["megabytes"] * _MB
        data = Record(started_at=now, service="data", bytes_down=size)
        return self._use(line, data, gettext("Data used"))


class Travel(App):
    title, icon, verb = _("Travel"), "trip", _("Cross the border")

    place = forms.ChoiceField(label=_("Country"), choices=places.home_first)

    def act(self, line: Line, now: datetime) -> Display:
        place = self.cleaned_data["place"]
        name = capfirst(place_name(place, formats.language()))
        attach = Record(started_at=now, service="attach", country=place)
        return self._use(line, attach, gettext("New network: %(place)s") % {"place": name})


APPS: dict[str, type[App]] = {"keypad": Keypad, "sms": Messages, "data": Internet, "travel": Travel}
