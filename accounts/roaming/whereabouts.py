"""What charged records tell about where lines are. Every import batch passes through here."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from accounts.notices.raising import raise_notices
from accounts.roaming.presence import ChargedUse, shows_presence
from accounts.roaming.tallies import add_to_days
from accounts.roaming.welcomes import welcomes_for
from accounts.subscribers.writing import Writing
from rating.state import LineState


def note_usage(
    uses: Sequence[ChargedUse], states: Mapping[int, LineState], writing: Writing, *, now: datetime
) -> None:
    """Add newly charged records of locked lines to their days, and welcome those who arrived."""
    sightings = [use for use in uses if shows_presence(use[1])]
    welcomes = welcomes_for(sightings, states, now=now)
    add_to_days(sightings, writing)
    writing.then(lambda: raise_notices(drafts=welcomes, now=now))
