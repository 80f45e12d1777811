from accounts.services.bars import load_bars
from accounts.subscribers.models import Line


def is_stolen(line: Line) -> bool:
    """Holding the phone is all the proof that a command has, so a stolen one commands nothing."""
    return "theft" in load_bars([line.id]).get(line.id, ())
