"""Roaming on a line's screen: where it is, its limits, its settings, and what staff can change."""

from datetime import datetime, timedelta
from itertools import groupby

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from accounts.charging.state import load_state
from accounts.charging.unblocking import unblock_roaming_data
from accounts.packs.blocks import block_of
from accounts.roaming.controls import change_controls, settings_of
from accounts.roaming.days import load_days
from accounts.roaming.models import Settings
from accounts.roaming.status import Status, status_of
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.backoffice.frame import Action, Badge, Column, Facts, Panel, Table, action, panel
from portal.pages import formats
from portal.pages.roaming.forms import CapForm
from portal.pages.roaming.meters import allowance_meters
from rating.home import HOME, day_of
from rating.places import place_name

_TRIPS_OF = timedelta(days=30)
_LATEST_CHANGES = 5


def _in_words(settings: Settings) -> list[str]:
    cap = _("Own cap: %(cap)s") % {"cap": formats.money(settings.cap or 0)}
    unblocks = _("Unblocks of the cap: %(count)d") % {"count": len(settings.unblocks)}
    chosen = [
        (settings.cap, cap),
        (settings.no_cap, _("No cap")),
        (settings.unblocks, unblocks),
        (settings.roaming_off, _("Roaming is switched off")),
        (settings.data_off, _("Data abroad is switched off")),
        (not settings.notices, _("No SMS about prices and limits")),
        (settings.group_member, _("Member of a data group")),
    ]
    return [str(words) for is_set, words in chosen if is_set] or [str(_("Standard settings"))]


_CHANGES = [
    Column(_("From when"), "changed_at"),
    Column(_("Roaming settings"), _in_words),
    Column(_("Changed by"), lambda settings: settings.by or _("the subscriber")),
]


@panel(Line, order=40)
def roaming(line: Line, now: datetime) -> Panel:
    status = status_of(line, now=now)
    meters = allowance_meters(load_state(line, now=now), now)
    facts: Facts = [
        (_("Last known place"), _place(status.place)),
        (_("Last seen, Polish time"), status.seen_at),
        (_("Abroad in the last 30 days"), _stays(line, now) or None),
        (_("Spent on data abroad this month"), status.spent),
        (_("Spending cap on data"), status.cap or _("No cap")),
        (_("Data abroad"), _badge(line, status, now)),
        *((meter.label, meter.text) for meter in meters),
    ]
    changes = list(line.roaming_settings.order_by("-pk")[:_LATEST_CHANGES])
    return Panel(_("Roaming"), facts=facts, table=Table(_CHANGES, changes) if changes else None)


def _place(code: str) -> str:
    return str(capfirst(place_name(code, formats.language())))


def _stays(line: Line, now: datetime) -> list[str]:
    days = load_days([line.pk], first=day_of(now - _TRIPS_OF), last=day_of(now))[line.pk]
    stays = [(place, list(run)) for place, run in groupby(days, lambda day: day.place)]
    return [
        f"{_place(place)}: {formats.short_day(run[0].date)} – {formats.short_day(run[-1].date)}"
        for place, run in stays
        if place != HOME
    ]


def _badge(line: Line, status: Status, now: datetime) -> Badge:
    settings = settings_of(line)
    if settings.roaming_off or settings.data_off:
        return Badge(_("Switched off"), "warn")
    if status.is_capped:
        return Badge(_("Blocked at the cap"), "bad")
    if block_of(line, now=now):
        return Badge(_("Blocked by a spent pack"), "bad")
    return Badge(_("Not blocked"), "good")


@action(Line)
class Unblock(Action[Line]):
    name = "line.unblock_roaming_data"
    title = _("Unblock data abroad")
    intro = _("Only at the subscriber's request. Tell them first what going on will cost.")
    icon = "lock_open"
    order = 40
    not_offered = _("Data abroad is not blocked.")

    @classmethod
    def offered(cls, target: Line, now: datetime) -> bool:
        return status_of(target, now=now).is_capped or block_of(target, now=now) is not None

    def perform(self) -> str:
        if not unblock_roaming_data(line=self.target, now=self.now, by=self.user.username):
            raise Refused("not_blocked", str(self.not_offered))
        return str(_("The block has been lifted."))


@action(Line)
class ChangeSettings(Action[Line], CapForm):
    name = "line.change_roaming"
    title = _("Change roaming settings")
    icon = "public"
    order = 41

    roaming = forms.BooleanField(label=_("Roaming"), required=False)
    roaming_data = forms.BooleanField(label=_("Data abroad"), required=False)
    notices = forms.BooleanField(label=_("SMS about prices and limits"), required=False)
    group_member = forms.BooleanField(
        label=_("Member of a data group"),
        required=False,
        help_text=_("Such as Internet Connect. Packs from now on get an EU data limit of 0 GB."),
    )

    def prepare(self) -> None:
        settings = settings_of(self.target)
        self.offer(settings, self.target.tariff.terms_at(self.now).roaming_data_cap)
        self.initial.update(
            roaming=not settings.roaming_off,
            roaming_data=not settings.data_off,
            notices=settings.notices,
            group_member=settings.group_member,
        )

    def perform(self) -> str:
        answers = self.cleaned_data
        changes = self.changes()
        changes["roaming_off"] = not answers["roaming"]
        changes["data_off"] = not answers["roaming_data"]
        changes["notices"] = answers["notices"]
        changes["group_member"] = answers["group_member"]
        change_controls(line=self.target, now=self.now, by=self.user.username, **changes)
        return str(_("The change has been saved."))
