"""A line's roaming settings: reading their history, changing them, and going on past the cap."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import datetime
from decimal import Decimal
from typing import TypedDict, Unpack

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.agenda.catching_up import settled
from accounts.roaming.lines import of_lines
from accounts.roaming.models import Settings
from accounts.roaming.status import status_of
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from accounts.subscribers.reading import Reading, look_up
from accounts.subscribers.refusals import Refused
from rating.controls import Dated, RoamingControls
from rating.home import day_of, start_of
from rating.money import GROSZ
from rating.wording import money

LOWEST_CAP = Decimal(1)
HIGHEST_CAP = Decimal(100_000)
_CHANGES = f"""
    SELECT json_build_array(line_id, changed_at, change) FROM roaming_settings AS change
    WHERE line_id = ANY({bulk.IDS}) ORDER BY id
"""


class Changes(TypedDict, total=False):
    cap: Decimal | None
    """An amount, or None for the tariff's own. Either ends `no_cap`."""
    no_cap: bool
    data_off: bool
    roaming_off: bool
    notices: bool
    group_member: bool


def load_controls(
    line_ids: Iterable[int], reading: Reading | None = None
) -> Mapping[int, Dated[RoamingControls]]:
    """By line id, for the lines whose settings have ever changed."""
    ids, row = bulk.as_json(list(line_ids)), tuple[int, datetime, RoamingControls]
    return look_up(_CHANGES, ids, row=row, into=_by_line, reading=reading)


def _by_line(
    found: list[tuple[int, datetime, RoamingControls]],
) -> dict[int, Dated[RoamingControls]]:
    changes = defaultdict(list)
    for line_id, changed_at, controls in found:
        changes[line_id].append((changed_at, controls))
    return {line_id: Dated(RoamingControls(), changed) for line_id, changed in changes.items()}


def latest_settings(line_ids: Iterable[int]) -> QuerySet[Settings]:
    rows = Settings.objects.filter(of_lines(line_ids))
    return rows.order_by("line_id", "-pk").distinct("line_id")


def load_opted_out(line_ids: Iterable[int]) -> set[int]:
    """The lines that want no welcome or limit notices."""
    return {settings.line_id for settings in latest_settings(line_ids) if not settings.notices}


def settings_of(line: Line) -> Settings:
    """The latest row, or an unsaved one with the defaults."""
    return latest_settings([line.pk]).first() or Settings(line=line, changed_at=line.opened_at)


def change_controls(*, line: Line, now: datetime, by: str = "", **changes: Unpack[Changes]) -> bool:
    """Say whether anything changed. A new cap holds as chosen: earlier unblocks do not raise it."""
    _check(changes)
    if changes.get("no_cap"):
        changes["cap"] = None
    elif "cap" in changes:
        changes["no_cap"] = False
    with settled(line, now=now) as line:
        settings = settings_of(line)
        changed = {name for name, value in changes.items() if getattr(settings, name) != value}
        for name, value in changes.items():
            setattr(settings, name, value)
        if changed & {"cap", "no_cap"}:
            settings.unblocks = []
        if changed:
            _append(settings, now, by)
        return bool(changed)


def unblock_cap(*, line: Line, now: datetime, by: str = "") -> bool:
    """Go on past the cap. It counts only while data is blocked, so asking twice lifts one block."""
    with settled(line, now=now) as line:
        settings = settings_of(line)
        now = max(now, settings.changed_at)
        if not status_of(line, now=now).is_capped:
            return False
        month_start = start_of(day_of(now).replace(day=1))
        settings.unblocks = [*(at for at in settings.unblocks if at >= month_start), now]
        _append(settings, now, by)
        return True


def _append(settings: Settings, now: datetime, by: str) -> None:
    """A request that waited for the line's lock may carry an earlier time than the last change."""
    settings.pk = None
    settings.changed_at = max(now, settings.changed_at)
    settings.by = by
    settings.save(force_insert=True)


def _check(changes: Changes) -> None:
    for name, value in changes.items():
        if name not in Changes.__annotations__:
            raise Refused("bad_value", _("There is no roaming setting %(name)s.") % {"name": name})
        if name != "cap" and not isinstance(value, bool):
            raise Refused("bad_value", _("%(name)s can only be on or off.") % {"name": name})
    cap = changes.get("cap")
    if cap is not None and (changes.get("no_cap") or not _is_allowed(cap)):
        bounds = {"lowest": money(LOWEST_CAP), "highest": money(HIGHEST_CAP)}
        raise Refused("bad_value", _("Choose a cap from %(lowest)s to %(highest)s.") % bounds)


def _is_allowed(cap: object) -> bool:
    if not isinstance(cap, Decimal) or not cap.is_finite():
        return False
    return LOWEST_CAP <= cap <= HIGHEST_CAP and not cap % GROSZ
