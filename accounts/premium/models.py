import pgtrigger
from django.contrib.postgres.fields import ArrayField
from django.db import models

from accounts.subscribers.models import Line
from rating.controls import PREMIUM_KINDS, PremiumControls

SUBSCRIBER = "subscriber"


class Change(models.Model):
    """All of a line's controls from one moment on. The latest row holds those in force."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="+", db_index=False)
    changed_at = models.DateTimeField()
    by = models.CharField(max_length=200)
    """`SUBSCRIBER`, or the name of whoever acted for them."""
    changed = ArrayField(models.CharField(max_length=20))
    """What differs from the row before: `limit`, `unit_limit`, `total_block` or a kind of block."""
    limit = models.DecimalField(max_digits=11, decimal_places=2, null=True, blank=True)
    unit_limit = models.DecimalField(max_digits=11, decimal_places=2, null=True, blank=True)
    blocks = ArrayField(models.CharField(max_length=20), blank=True)
    total_block = models.BooleanField()

    class Meta:
        indexes = [models.Index(fields=["line", "changed_at"], name="premium_history")]
        triggers = [
            pgtrigger.Protect(name="append_only", operation=pgtrigger.Update | pgtrigger.Delete)
        ]

    def __str__(self) -> str:
        return f"{', '.join(self.changed)} at {self.changed_at}"

    @property
    def controls(self) -> PremiumControls:
        return PremiumControls(
            limit=self.limit,
            unit_limit=self.unit_limit,
            blocks=frozenset(kind for kind in PREMIUM_KINDS if kind in self.blocks),
            total_block=self.total_block,
        )

    @property
    def by_subscriber(self) -> bool:
        return self.by == SUBSCRIBER


class EuroRate(models.Model):
    """The NBP mean rate in force on 31 October of a year. It sets the next year's limits."""

    year = models.PositiveSmallIntegerField(primary_key=True)
    rate = models.DecimalField(max_digits=8, decimal_places=4)
    source = models.CharField(max_length=200)
    """The number of NBP's table, or who entered the rate."""
    recorded_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.year}: {self.rate}"
