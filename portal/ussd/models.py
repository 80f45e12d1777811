from django.db import models

from accounts.subscribers.models import Line

LONGEST_ID = 100


class Dialogue(models.Model):
    """A menu that waits for an answer. A phone shows one at a time, so a line has one at most."""

    line = models.OneToOneField(Line, models.CASCADE, primary_key=True, related_name="+")
    session = models.CharField(max_length=LONGEST_ID)
    """The gateway's name for it."""
    screens = models.JSONField()
    """The one on the phone, and then those still to come."""
    choices = models.JSONField()
    """The step that each key of the last screen leads to, as it was offered."""
    asks = models.CharField(max_length=30, blank=True)
    """The step that takes any other answer."""
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.session


class Unblocking(models.Model):
    """An SMS that asked to lift a block on roaming data."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="+")
    message_id = models.CharField(max_length=LONGEST_ID, blank=True)
    """The gateway's, if it gave one."""
    received_at = models.DateTimeField()
    lifted = models.BooleanField()

    def __str__(self) -> str:
        return f"{self.line} at {self.received_at}"
