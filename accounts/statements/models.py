from datetime import datetime

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.documents.uploads import StoredFile
from accounts.ledger.models import Entry
from accounts.subscribers.models import Language, Line, Subscriber
from rating.home import end_of_month


class Statement(models.Model):
    """A line's month, as the ledger had it when this was ordered."""

    class Kind(models.TextChoices):
        """Each is also the name of its fee in a tariff's terms."""

        SERVICE_LIST = "service_list", _("Basic list of services")
        ITEMISED = "itemised_bill", _("Itemised bill")

    class State(models.TextChoices):
        WAITING = "waiting", pgettext_lazy("statement", "Being prepared")
        READY = "ready", pgettext_lazy("statement", "Ready")
        FAILED = "failed", pgettext_lazy("statement", "Failed")

    line = models.ForeignKey(Line, models.PROTECT, related_name="statements")
    subscriber = models.ForeignKey(Subscriber, models.PROTECT, related_name="+")
    """Who may read it. The line may pass to somebody else."""
    kind = models.CharField(max_length=20, choices=Kind)
    language = models.CharField(max_length=2, choices=Language)
    starts_at = models.DateTimeField()
    """The month's first moment, or the moment within it when the line changed hands."""
    last_entry_id = models.BigIntegerField()
    """A line's entries are posted under its lock, so no lower id can appear later."""
    rows = models.PositiveIntegerField()
    net = models.DecimalField(max_digits=26, decimal_places=8)
    gross = models.DecimalField(max_digits=26, decimal_places=8)
    entry = models.OneToOneField(
        Entry, models.DO_NOTHING, null=True, blank=True, related_name="+", db_constraint=False
    )
    """Its fee, if it had one."""
    ordered_at = models.DateTimeField()
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    rows_done = models.PositiveIntegerField(default=0)
    attempts = models.PositiveSmallIntegerField(default=0)
    due_at = models.DateTimeField()
    """When a worker may take it. The one at work keeps moving this on."""

    class Meta:
        indexes = [
            models.Index(
                fields=["due_at"], condition=models.Q(state="waiting"), name="statement_waiting"
            )
        ]

    def __str__(self) -> str:
        return self.reference

    @property
    def reference(self) -> str:
        return f"W-{self.pk:06}"

    @property
    def ends_at(self) -> datetime:
        return end_of_month(self.starts_at)

    @property
    def is_ready(self) -> bool:
        return self.state == self.State.READY

    @property
    def is_partial(self) -> bool:
        return self.ordered_at < self.ends_at


class StatementFile(StoredFile):
    statement = models.ForeignKey(Statement, models.PROTECT, related_name="files")

    class Meta:
        ordering = ["pk"]
