import os
import sys


def give_up_output() -> None:
    """For when the reader, such as `head`, has gone. Python would flush to it once more on exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
