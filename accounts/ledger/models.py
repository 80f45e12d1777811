from decimal import Decimal

import pgtrigger
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.subscribers.models import Line

KEY_LENGTH = 255
REPLACED_KEY_PREFIX = "replaced:"
"""Of the correction that undoes a call's first part once the whole call is charged."""


class Kind(models.TextChoices):
    USAGE = "usage", _("Usage")
    OPENING_BALANCE = "opening_balance", _("Opening balance")
    TOP_UP = "top_up", _("Top-up")
    EXTENSION_FEE = "extension_fee", _("Fee for extending validity")
    PACK_FEE = "pack_fee", _("Pack fee")
    PLAN_FEE = "plan_fee", _("Plan fee")
    SERVICE_FEE = "service_fee", _("Service fee")
    SURCHARGE = "surcharge", _("Surcharge")
    REFUND = "refund", _("Refund")
    PAYOUT = "payout", _("Pay-out of unused money")
    PAYMENT = "payment", _("Payment")
    ADJUSTMENT = "adjustment", _("Adjustment")
    CORRECTION = "correction", _("Correction")
    MOVED = "moved", _("Moved between numbers")


TRANSFERS = (Kind.OPENING_BALANCE, Kind.TOP_UP, Kind.PAYOUT, Kind.PAYMENT, Kind.MOVED)
"""Kinds that only move money, and so carry no VAT. The others sell something or undo a sale."""


class Entry(models.Model):
    """One change to a line's money or counters. PostgreSQL refuses to alter or remove it.

    Amounts are signed as the subscriber sees them: a charge is negative and a top-up positive.
    """

    line = models.ForeignKey(
        Line, models.DO_NOTHING, related_name="entries", db_constraint=False, db_index=False
    )
    kind = models.CharField(max_length=20, choices=Kind)
    key = models.CharField(max_length=KEY_LENGTH, db_collation="C")
    """Chosen by the caller, as `<subject>:<its id>`. Posting under it again changes nothing."""
    fingerprint = models.BigIntegerField()
    """A digest of what was asked for, which tells a repeat from a reuse of the key."""
    occurred_at = models.DateTimeField()
    recorded_at = models.DateTimeField()
    gross = models.DecimalField(max_digits=20, decimal_places=8)
    net = models.DecimalField(max_digits=20, decimal_places=8)
    vat_rate = models.DecimalField(max_digits=5, decimal_places=4)
    corrects = models.ForeignKey(
        "self",
        models.DO_NOTHING,
        null=True,
        blank=True,
        related_name="corrections",
        db_constraint=False,
        db_index=False,
    )
    counts = models.JSONField(default=dict, blank=True)
    """What it added to the line's counters, by `<scope>/<name>`."""
    details = models.JSONField(default=dict, blank=True)

    class Meta:
        verbose_name_plural = "entries"
        constraints = [models.UniqueConstraint(fields=["key"], name="entry_key")]
        indexes = [
            # A month's spending is added up from the index alone.
            models.Index(
                fields=["line", "occurred_at", "id"],
                include=["gross", "kind"],
                name="entry_history",
            ),
            models.Index(
                fields=["line"], condition=models.Q(kind__in=TRANSFERS), name="entry_transfers"
            ),
            models.Index(
                fields=["corrects"],
                condition=models.Q(corrects__isnull=False),
                name="entry_corrections",
            ),
        ]
        triggers = [
            pgtrigger.Trigger(
                name="append_only",
                level=pgtrigger.Statement,
                when=pgtrigger.Before,
                operation=pgtrigger.Update | pgtrigger.Delete | pgtrigger.Truncate,
                func="RAISE EXCEPTION 'The ledger is append-only: post a correction instead';",
            )
        ]

    def __str__(self) -> str:
        return self.key

    @property
    def is_plain_refund(self) -> bool:
        """Money given back as such. Undoing a surcharge moves its counter too."""
        return self.kind == Kind.REFUND and not self.counts


class Balance(models.Model):
    """The sum of a line's entries. A line with no row here has a balance of zero."""

    line = models.OneToOneField(
        Line, models.DO_NOTHING, primary_key=True, related_name="+", db_constraint=False
    )
    amount = models.DecimalField(max_digits=26, decimal_places=8, default=Decimal(0))

    def __str__(self) -> str:
        return f"{self.amount:f}"


class Counter(models.Model):
    """The sum of what a line's entries counted under one name, in a month or an allowance."""

    pk = models.CompositePrimaryKey("line_id", "scope", "name")
    line = models.ForeignKey(
        Line, models.DO_NOTHING, related_name="counters", db_constraint=False, db_index=False
    )
    scope = models.TextField(db_collation="C")
    name = models.TextField(db_collation="C")
    value = models.BigIntegerField()

    def __str__(self) -> str:
        return f"{self.scope}/{self.name}"


class Hold(models.Model):
    """Usage that has been granted and is not yet in the ledger. Nothing else may spend its cost."""

    record_id = models.TextField(primary_key=True, db_collation="C")
    line = models.ForeignKey(Line, models.DO_NOTHING, related_name="holds", db_constraint=False)
    record = models.JSONField()
    """The `rating.records.Record` that would be charged if all of the grant were used."""
    amount = models.DecimalField(max_digits=20, decimal_places=8)

    def __str__(self) -> str:
        return self.record_id
