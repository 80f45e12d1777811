class CannotStart(Exception):
    """Something a command needs is not to be had. The message says what to do about it."""
