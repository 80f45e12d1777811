from datetime import datetime

from accounts.agenda.catching_up import settled
from accounts.packs.blocks import lift_block
from accounts.roaming.controls import unblock_cap
from accounts.subscribers.models import Line


def unblock_roaming_data(*, line: Line, now: datetime, by: str = "") -> bool:
    """Lift a spent pack's block, leaving the cap as it is, or else the cap's. False if neither."""
    with settled(line, now=now) as line:
        return lift_block(line=line, now=now) or unblock_cap(line=line, now=now, by=by)
