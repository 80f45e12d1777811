from django.db import models

from accounts.subscribers.models import Line


class Validity(models.Model):
    """How long a prepaid line may be used."""

    line = models.OneToOneField(Line, models.PROTECT, primary_key=True, related_name="validity")
    valid_until = models.DateField(null=True, blank=True)
    """The last valid day. Empty for a line that has never been topped up."""

    class Meta:
        verbose_name_plural = "validities"

    def __str__(self) -> str:
        return f"{self.line}: {self.valid_until}"
