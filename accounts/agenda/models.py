from django.db import models

from accounts.subscribers.models import Line


class Event(models.Model):
    """Something still to happen to a line. It is removed in the transaction that handles it."""

    line = models.ForeignKey(
        Line, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False
    )
    kind = models.CharField(max_length=40)
    ref = models.CharField(max_length=100, blank=True)
    """Tells a line's events of one kind apart, such as a pack's id."""
    due_at = models.DateTimeField(db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["line", "kind", "ref"], name="event_once")]

    def __str__(self) -> str:
        return f"{self.kind} {self.ref} at {self.due_at}"
