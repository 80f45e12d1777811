from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.ledger.models import Entry
from accounts.subscribers.models import Line


class Validity(models.Model):
    """How long a prepaid line may be used. Its state on any day follows from these dates."""

    line = models.OneToOneField(Line, models.PROTECT, primary_key=True, related_name="validity")
    start_date = models.DateField()
    """The day of the opening, top-up, pack or fee that gave the other two."""
    valid_until = models.DateField(null=True, blank=True)
    """The last valid day. Empty for a line that has never been topped up."""
    passive_until = models.DateField()
    """The last day before the account expires."""

    class Meta:
        verbose_name_plural = "validities"

    def __str__(self) -> str:
        return f"{self.line}: {self.valid_until}"


class VoucherBatch(models.Model):
    amount = models.DecimalField(max_digits=9, decimal_places=2)
    size = models.PositiveIntegerField()
    note = models.CharField(max_length=200, blank=True)
    last_date = models.DateField(null=True, blank=True)
    key = models.CharField(max_length=100)
    """Chosen by the caller, so that a form sent twice issues one batch."""
    issued_at = models.DateTimeField()
    issued_by = models.CharField(max_length=150)
    withdrawn_at = models.DateTimeField(null=True, blank=True)
    withdrawn_by = models.CharField(max_length=150, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["key"], name="voucher_batch_key")]

    def __str__(self) -> str:
        return f"V{self.pk}"


class Voucher(models.Model):
    batch = models.ForeignKey(VoucherBatch, models.PROTECT, related_name="vouchers")
    position = models.PositiveIntegerField()
    digest = models.CharField(max_length=64, db_collation="C")
    """A keyed hash of the code, which is not kept."""
    entry = models.OneToOneField(
        Entry, models.DO_NOTHING, null=True, blank=True, related_name="+", db_constraint=False
    )
    """The top-up that used it."""

    class Meta:
        constraints = [models.UniqueConstraint(fields=["digest"], name="voucher_digest")]

    def __str__(self) -> str:
        return self.serial

    @property
    def serial(self) -> str:
        """Names the voucher in print and to staff, and gives nothing away."""
        return f"V{self.batch_id}-{self.position:05}"


class RefundRequest(models.Model):
    """An expired line's request for its unused top-up money."""

    class State(models.TextChoices):
        OPEN = "open", _("Awaiting a decision")
        PAID = "paid", _("Paid out")
        REFUSED = "refused", _("Turned down")

    line = models.ForeignKey(Line, models.PROTECT, related_name="refund_requests")
    amount = models.DecimalField(max_digits=12, decimal_places=2)
    """What was due when it was asked for, and in the end what was paid."""
    holder = models.CharField(max_length=140)
    iban = models.CharField(max_length=34)
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)
    asked_at = models.DateTimeField()
    taken_by = models.CharField(max_length=150, blank=True)
    """Empty when the subscriber asked in the portal."""
    decided_at = models.DateTimeField(null=True, blank=True)
    decided_by = models.CharField(max_length=150, blank=True)
    reason = models.TextField(blank=True)
    entry = models.OneToOneField(
        Entry, models.DO_NOTHING, null=True, blank=True, related_name="+", db_constraint=False
    )

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["line"], condition=models.Q(state="open"), name="one_open_refund_request"
            )
        ]

    def __str__(self) -> str:
        return self.reference

    @property
    def reference(self) -> str:
        return f"Z-{self.pk:06}"
