from django.db import models


class JobStatus(models.Model):
    """The latest run of one job."""

    name = models.TextField(primary_key=True)
    run = models.PositiveBigIntegerField(db_default=0)
    """How many runs in shares have been started."""
    started_at = models.DateTimeField()
    duration = models.DurationField(null=True)
    """Empty while it runs, and after a run whose worker died."""
    handled = models.PositiveBigIntegerField(null=True)
    error = models.TextField(blank=True)
    succeeded_at = models.DateTimeField(null=True)
    """The start of the latest run that ended well, for every line if it has shares."""

    class Meta:
        verbose_name_plural = "job statuses"

    def __str__(self) -> str:
        return self.name


class Share(models.Model):
    """A range of lines that one worker at a time does a job for, and how that last went."""

    job = models.ForeignKey(JobStatus, models.CASCADE, related_name="shares", db_index=False)
    first_line_id = models.BigIntegerField()
    last_line_id = models.BigIntegerField()
    run = models.PositiveBigIntegerField(default=0)
    """The latest of the job's runs that it has been through. It waits if there is a later one."""
    taken_at = models.DateTimeField(null=True)
    handled = models.PositiveBigIntegerField(default=0)
    error = models.TextField(blank=True)
    succeeded_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["job", "first_line_id"], name="share_once")]

    def __str__(self) -> str:
        return f"{self.job_id} from line {self.first_line_id}"
