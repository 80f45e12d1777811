from django.db import models

from accounts.subscribers.models import Line


class Contract(models.Model):
    """What a postpaid line has signed up for."""

    line = models.OneToOneField(Line, models.PROTECT, primary_key=True, related_name="contract")
    plan_id = models.CharField(max_length=64, blank=True)
    """A plan of the line's tariff. Empty for a line on the base rates."""
    months = models.PositiveSmallIntegerField(default=0)
    """The fixed term. Zero for a contract with no fixed term."""

    def __str__(self) -> str:
        return f"{self.line}: {self.plan_id}"
