"""What commands print, and the statuses with which they exit."""

import os
import sys

SOME_LEFT = 1
UNREADABLE = CUT_SHORT = 2


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def give_up_output() -> None:
    """For when the reader, such as `head`, has gone. Python would flush to it once more on exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
