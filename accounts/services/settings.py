"""A line's bars and network settings: reading them, and changing one."""

from collections.abc import Mapping
from datetime import datetime
from typing import NamedTuple

from django.utils.translation import gettext as _

from accounts.agenda.catching_up import settled
from accounts.notices.raising import raise_notice
from accounts.services.forwarding import FORWARDS, check_forwarding
from accounts.services.models import Change, Setting
from accounts.services.notices import SettingChanged
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused

FEATURES = (Setting.CLIR, Setting.CALL_WAITING, Setting.VOICEMAIL)
_ON_AT_FIRST = (Setting.VOICEMAIL,)


class Value(NamedTuple):
    on: bool
    number: str = ""


def offered_settings(line: Line, *, now: datetime) -> list[Setting]:
    terms = line.tariff.terms_at(now).services
    if terms is None:
        return []
    theft = [Setting.THEFT] if terms.theft_block else []
    return [*map(Setting, terms.bars), *theft, *FEATURES, *FORWARDS]


def settings_of(line: Line, *, now: datetime) -> Mapping[Setting, Value]:
    """Those that the tariff offers, and any still on from other terms, so they can be ended."""
    latest = line.service_changes.order_by("setting", "-id").distinct("setting")
    stored = {change.setting: Value(change.on, change.number) for change in latest}
    offered = offered_settings(line, now=now)
    return {
        setting: stored.get(setting, Value(setting in _ON_AT_FIRST))
        for setting in Setting
        if setting in offered or stored.get(setting, Value(False)).on
    }


def change_setting(
    *, line: Line, setting: str, on: bool, number: str = "", by: str, now: datetime
) -> Change | None:
    """None if it was set that way already. `number` is for switching a forwarding on."""
    with settled(line, now=now) as line:
        current = settings_of(line, now=now)
        if setting not in (offered_settings(line, now=now) if on else current):
            raise Refused("not_offered", _("Your tariff does not have this service."))
        number = check_forwarding(line, number, now=now) if on and setting in FORWARDS else ""
        if current[Setting(setting)] == Value(on, number):
            return None
        change = line.service_changes.create(
            setting=setting, on=on, number=number, changed_at=now, by=by
        )
        message = SettingChanged(str(setting), on, number)
        raise_notice(line=line, message=message, key=str(change.pk), now=now)
    return change


def reset_settings(*, line: Line, by: str, now: datetime) -> None:
    """Give a locked line the settings of a new one, without a notice for each."""
    Change.objects.bulk_create(
        Change(line=line, setting=setting, on=not value.on, changed_at=now, by=by)
        for setting, value in settings_of(line, now=now).items()
        if value.on != (setting in _ON_AT_FIRST)
    )
