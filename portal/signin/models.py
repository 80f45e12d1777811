from django.db import models

from accounts.subscribers.models import Line, Subscriber


class Challenge(models.Model):
    """One request for a code. A number that is not ours gets one too, which no code answers."""

    line = models.ForeignKey(Line, models.CASCADE, null=True, related_name="+")
    digest = models.CharField(max_length=64)
    attempts = models.PositiveSmallIntegerField(default=0)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"challenge #{self.pk}"


class Visit(models.Model):
    """One signed-in browser. Deleting the row signs it out."""

    session_digest = models.CharField(max_length=64, db_collation="C")
    """Of the key of the session that was made at sign-in."""
    subscriber = models.ForeignKey(Subscriber, models.CASCADE, related_name="visits")
    line = models.ForeignKey(
        Line, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False
    )
    """The one looked at last."""
    started_at = models.DateTimeField()
    expires_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["session_digest"], name="visit_session")]

    def __str__(self) -> str:
        return f"visit #{self.pk}"


class Tally(models.Model):
    """How often somebody has tried something in the current period of a limit."""

    key = models.CharField(primary_key=True, max_length=64)
    count = models.PositiveBigIntegerField()
    resets_at = models.DateTimeField()

    class Meta:
        verbose_name_plural = "tallies"

    def __str__(self) -> str:
        return self.key
