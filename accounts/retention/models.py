from django.db import models


class Sweep(models.Model):
    """One pass over the itemised usage, and how far it has got."""

    before_date = models.DateField(primary_key=True)
    """The first day that is kept."""
    last_entry_id = models.BigIntegerField(default=0)
    last_line_id = models.BigIntegerField(default=0)
    """Data sessions are gone through by line, after the records."""
    finished_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"before {self.before_date}"
