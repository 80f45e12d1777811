"""Reading and changing a line's premium controls."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import datetime

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.agenda.catching_up import settled
from accounts.notices.raising import raise_notice
from accounts.premium.models import Change
from accounts.premium.notices import SettingsChanged
from accounts.premium.values import with_changes
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from accounts.subscribers.reading import Reading, look_up
from accounts.subscribers.refusals import Refused
from rating.controls import PREMIUM_KINDS, Dated, PremiumControls
from rating.terms import Premium

_CHANGES = f"""
    SELECT json_build_array(line_id, changed_at, change) FROM premium_change AS change
    WHERE line_id = ANY({bulk.IDS}) ORDER BY changed_at, id
"""


def load_controls(
    line_ids: Iterable[int], reading: Reading | None = None
) -> Mapping[int, Dated[PremiumControls]]:
    """By line id, for those of the lines that have ever changed anything."""
    ids, row = bulk.as_json(list(line_ids)), tuple[int, datetime, PremiumControls]
    return look_up(_CHANGES, ids, row=row, into=_by_line, reading=reading)


def _by_line(
    found: list[tuple[int, datetime, PremiumControls]],
) -> dict[int, Dated[PremiumControls]]:
    histories = defaultdict(list)
    for line_id, changed_at, controls in found:
        histories[line_id].append((changed_at, controls))
    return {line_id: Dated(PremiumControls(), history) for line_id, history in histories.items()}


def changes_of(line: Line) -> QuerySet[Change]:
    """The log, newest first."""
    return Change.objects.filter(line=line).order_by("-changed_at", "-id")


def controls_of(line: Line) -> PremiumControls:
    latest = changes_of(line).first()
    return latest.controls if latest else PremiumControls()


def terms_of(line: Line, *, now: datetime) -> Premium:
    terms = line.tariff.terms_at(now).premium
    if terms is None:
        raise Refused("unavailable", _("This tariff has no premium controls."))
    return terms


def change_controls(*, line: Line, now: datetime, by: str, **changes: object) -> Change | None:
    """Set any of `limit`, `unit_limit`, `blocks` and `total_block`. None if nothing differs."""
    with settled(line, now=now) as line:
        latest = changes_of(line).first()
        old = latest.controls if latest else PremiumControls()
        new = with_changes(old, changes, terms_of(line, now=now))
        changed = _differences(old, new)
        if not changed:
            return None
        change = Change.objects.create(
            line=line,
            # A request that waited for the lock must not be dated before the one that held it.
            changed_at=max(now, latest.changed_at) if latest else now,
            by=by,
            changed=changed,
            limit=new.limit,
            unit_limit=new.unit_limit,
            blocks=sorted(new.blocks),
            total_block=new.total_block,
        )
        raise_notice(line=line, message=SettingsChanged(changed, new), key=str(change.pk), now=now)
        return change


def switch_block(*, line: Line, kind: str, on: bool, now: datetime, by: str) -> Change | None:
    """Switch the block of one kind, and leave the others as they stand."""
    with settled(line, now=now) as line:
        blocks: set[str] = {*controls_of(line).blocks}
        blocks = blocks | {kind} if on else blocks - {kind}
        return change_controls(line=line, now=now, by=by, blocks=blocks)


def _differences(old: PremiumControls, new: PremiumControls) -> list[str]:
    names = ("limit", "unit_limit", "total_block")
    return [
        *(name for name in names if getattr(old, name) != getattr(new, name)),
        *(kind for kind in PREMIUM_KINDS if kind in old.blocks ^ new.blocks),
    ]
