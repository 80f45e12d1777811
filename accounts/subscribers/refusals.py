class Refused(Exception):
    """A business rule said no, and nothing was changed.

    `reason` is a stable code for programs. The message is for people, in their language.
    """

    def __init__(self, reason: str, message: str) -> None:
        super().__init__(reason, message)
        self.reason = reason
        self.message = message

    def __str__(self) -> str:
        return self.message
