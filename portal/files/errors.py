"""What can go wrong with a whole file, and with one row of it."""

_SHOWN_CHARACTERS = 60


class UnreadableFile(Exception):
    """The file cannot be read, or not to its end. The message names it and gives the cause."""


class InvalidRow(ValueError):
    """One row is not valid. The message names the column, the value and the fix."""

    def __init__(self, message: str, column: str = "") -> None:
        super().__init__(message)
        self.column = column


def invalid(column: str, text: str, cause: str) -> InvalidRow:
    return InvalidRow(f"{column} {quoted(text)} {cause}", column)


def missing(column: str, fix: str) -> InvalidRow:
    return InvalidRow(f"{column} is empty. {fix}", column)


def quoted(text: str) -> str:
    """A value for a message: short, and with anything unprintable spelt out."""
    text = text.strip()
    shown = printable(text[:_SHOWN_CHARACTERS])
    return f"'{shown}...'" if len(text) > _SHOWN_CHARACTERS else f"'{shown}'"


def printable(text: str) -> str:
    """Text from a file, with nothing in it that a terminal would obey."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
