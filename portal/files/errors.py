"""What can go wrong with a whole file, and with one row of it."""


class UnreadableFile(Exception):
    """The file cannot be read, or not to its end. The message names it and gives the cause."""


class InvalidRow(ValueError):
    """One row is not valid. The message names the column, the value and the fix."""
