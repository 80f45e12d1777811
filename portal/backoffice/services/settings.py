"""A line's bars and network settings, and changing one for the subscriber."""

from datetime import datetime

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.services.models import IDLENESS, SUBSCRIBER, Change, Setting
from accounts.services.notices import describe_setting
from accounts.services.settings import change_setting, offered_settings, settings_of
from accounts.subscribers.models import Line
from portal.backoffice.frame import (
    Action,
    Badge,
    Column,
    Panel,
    Screen,
    Text,
    Tone,
    action,
    list_url,
    panel,
    screen,
)
from portal.signin.visits import sign_out_everywhere
from rating.numbers import spaced

_TONES: dict[Setting, Tone] = {Setting.THEFT: "bad"}


def who(by: str) -> Text:
    return {SUBSCRIBER: _("The subscriber"), IDLENESS: _("Long disuse")}.get(by, by)


@screen(Change)
class Changes(Screen):
    name = "service_change"
    title = _("Changes of service settings")
    section = None
    line_field = "line"
    list_select_related = ["line"]
    columns = [
        Column(_("When"), "changed_at"),
        Column(_("Line"), "line"),
        Column(_("Setting"), lambda each: describe_setting(each.setting, each.on, each.number)),
        Column(_("Made by"), lambda each: who(each.by)),
    ]


@panel(Line, order=45)
def services(line: Line, now: datetime) -> Panel:
    facts = [
        (setting.label, Badge(spaced(number) or _("Switched on"), _TONES.get(setting, "info")))
        for setting, (on, number) in settings_of(line, now=now).items()
        if on
    ]
    more = list_url(Change, line=line.pk)
    return Panel(_("Services switched on"), facts=facts, more=more, side=True)


@action(Line)
class ChangeSetting(Action[Line]):
    name = "line.change_service"
    title = _("Change a service setting")
    intro = _("First check who you are talking to, above all before lifting a theft block.")
    icon = "phonelink_lock"

    setting = forms.ChoiceField(label=_("Setting"))
    on = forms.BooleanField(label=_("Switched on"), required=False)
    number = forms.CharField(label=_("Number, for forwarding"), required=False, max_length=40)

    @classmethod
    def offered(cls, target: Line, now: datetime) -> bool:
        return bool(offered_settings(target, now=now))

    def prepare(self) -> None:
        choices = [(each.value, each.label) for each in settings_of(self.target, now=self.now)]
        self.fields["setting"] = forms.ChoiceField(label=_("Setting"), choices=choices)

    def panels(self) -> list[Panel]:
        return [services(self.target, self.now)]

    def perform(self) -> Text:
        line, by = self.target, self.user.username
        change = change_setting(line=line, **self.cleaned_data, by=by, now=self.now)
        if change is None:
            return _("It was set that way already.")
        if change.setting == Setting.THEFT and change.on:
            sign_out_everywhere(subscriber=line.subscriber)
        return describe_setting(change.setting, change.on, change.number)
