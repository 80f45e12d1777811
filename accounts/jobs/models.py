from django.db import models


class JobStatus(models.Model):
    """The latest run of one job."""

    name = models.TextField(primary_key=True)
    started_at = models.DateTimeField()
    duration = models.DurationField(null=True)
    """Empty while it runs, and after a run whose worker died."""
    handled = models.PositiveBigIntegerField(null=True)
    error = models.TextField(blank=True)
    succeeded_at = models.DateTimeField(null=True)
    """The start of the latest run that ended well."""

    class Meta:
        verbose_name_plural = "job statuses"

    def __str__(self) -> str:
        return self.name
