import pgtrigger
from django.contrib.postgres.fields import ArrayField
from django.db import models

from accounts.subscribers.models import Line


class Settings(models.Model):
    """All of a line's roaming settings from a moment on. A change adds a row."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="roaming_settings")
    changed_at = models.DateTimeField()
    by = models.CharField(max_length=200, blank=True)
    """The member of staff who made the change. Empty when the subscriber did."""
    cap = models.DecimalField(max_digits=9, decimal_places=2, null=True)
    """None is the tariff's own."""
    no_cap = models.BooleanField(default=False)
    unblocks = ArrayField(models.DateTimeField(), default=list)
    """When the subscriber went on past this cap. Only those of the current month count."""
    data_off = models.BooleanField(default=False)
    roaming_off = models.BooleanField(default=False)
    notices = models.BooleanField(default=True)
    group_member = models.BooleanField(default=False)
    """The SIM uses another line's data as a member of its group, so its EU data limit is 0."""

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(cap=None) | models.Q(cap__gt=0, no_cap=False),
                name="roaming_cap_or_none",
            )
        ]
        triggers = [
            pgtrigger.Protect(name="append_only", operation=pgtrigger.Update | pgtrigger.Delete)
        ]

    def __str__(self) -> str:
        return f"{self.line_id} from {self.changed_at}"


class Day(models.Model):
    """Where a line was on one Polish day, and what it used there. No records, no row.

    Every column is a sum, an "any" or a "latest", so the order of records does not matter.
    """

    pk = models.CompositePrimaryKey("line_id", "date")
    line = models.ForeignKey(
        Line, models.DO_NOTHING, related_name="roaming_days", db_constraint=False, db_index=False
    )
    date = models.DateField()
    at_home = models.BooleanField(default=False)
    in_eu = models.BooleanField(default=False)
    elsewhere = models.BooleanField(default=False)
    last_place = models.CharField(max_length=3, blank=True, db_collation="C")
    """Of the latest record that started on the day. Empty if data only ran on into it."""
    last_area = models.CharField(max_length=5, blank=True)
    last_seen_at = models.DateTimeField(null=True)
    last_home_at = models.DateTimeField(null=True)
    home_seconds = models.BigIntegerField(default=0)
    home_messages = models.BigIntegerField(default=0)
    home_bytes = models.BigIntegerField(default=0)
    eu_seconds = models.BigIntegerField(default=0)
    eu_messages = models.BigIntegerField(default=0)
    eu_bytes = models.BigIntegerField(default=0)

    class Meta:
        indexes = [
            models.Index(
                fields=["line", "date"], condition=models.Q(in_eu=True), name="roaming_day_in_eu"
            )
        ]

    def __str__(self) -> str:
        return f"{self.line_id} on {self.date}"


class SurchargePeriod(models.Model):
    """A time in which fair-use surcharges apply to a line."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="surcharge_periods")
    started_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["line"], condition=models.Q(ended_at=None), name="one_open_surcharge_period"
            ),
            models.CheckConstraint(
                condition=models.Q(ended_at__gte=models.F("started_at")),
                name="surcharge_period_ends_after_start",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.line_id} from {self.started_at}"
