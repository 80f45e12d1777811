from functools import cached_property

import msgspec
import pgtrigger
from django.db import models
from django.db.models import F, Q

from accounts.invoices.parties import Parties
from accounts.invoices.positions import Position
from accounts.ledger.models import Entry
from accounts.subscribers.models import Line, Subscriber


def _never_changes() -> pgtrigger.Trigger:
    return pgtrigger.Trigger(
        name="never_changes",
        level=pgtrigger.Statement,
        when=pgtrigger.Before,
        operation=pgtrigger.Update | pgtrigger.Delete | pgtrigger.Truncate,
        func="RAISE EXCEPTION 'An issued invoice never changes: post a correction instead';",
    )


class Invoice(models.Model):
    """Amounts are as printed: a charge is positive. PostgreSQL refuses to alter or remove it."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="invoices")
    subscriber = models.ForeignKey(Subscriber, models.PROTECT, related_name="+")
    """Who may read it. The line may pass to somebody else."""
    number = models.CharField(max_length=40, unique=True)
    corrects = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="corrections"
    )
    month_date = models.DateField()
    """The first day of the month that it is for."""
    issued_at = models.DateTimeField()
    due_date = models.DateField()
    net = models.DecimalField(max_digits=16, decimal_places=2)
    vat = models.DecimalField(max_digits=16, decimal_places=2)
    gross = models.DecimalField(max_digits=16, decimal_places=2)
    stored_parties = models.JSONField()
    stored_positions = models.JSONField()

    class Meta:
        constraints = [
            models.CheckConstraint(condition=Q(gross=F("net") + F("vat")), name="invoice_adds_up"),
            models.UniqueConstraint(
                fields=["line", "month_date"], condition=Q(corrects=None), name="invoice_a_month"
            ),
        ]
        triggers = [_never_changes()]

    def __str__(self) -> str:
        return self.number

    @cached_property
    def parties(self) -> Parties:
        return msgspec.convert(self.stored_parties, Parties)

    @cached_property
    def positions(self) -> list[Position]:
        return msgspec.convert(self.stored_positions, list[Position])


class Closing(models.Model):
    """A line's month has been billed: all then in the ledger that is dated before its end.

    A line's entries are posted under its lock, so their ids rise in the order of their commits.
    """

    line = models.ForeignKey(Line, models.PROTECT, related_name="closings", db_index=False)
    ends_at = models.DateTimeField()
    last_entry_id = models.BigIntegerField()
    invoice = models.ForeignKey(
        Invoice, models.PROTECT, null=True, blank=True, related_name="closings"
    )
    """Its own or its holder's. None when there was nothing to pay for."""

    class Meta:
        constraints = [models.UniqueConstraint(fields=["line", "ends_at"], name="closing_once")]
        indexes = [models.Index(fields=["ends_at"], name="closing_latest")]
        triggers = [_never_changes()]

    def __str__(self) -> str:
        return f"{self.line_id} until {self.ends_at}"


class Straggler(models.Model):
    """An entry that its date does not lead to: one in a month already closed, or a correction.

    With these at hand, billing reads no more of a line's ledger than its open months.
    """

    pk = models.CompositePrimaryKey("line_id", "entry_id")
    line_id = models.BigIntegerField()
    entry_id = models.BigIntegerField()

    def __str__(self) -> str:
        return str(self.entry_id)


class StragglerSource(Entry):
    """Notes stragglers as they are posted. Most entries fail the first comparison."""

    class Meta:
        proxy = True
        triggers = [
            pgtrigger.Trigger(
                name="note_stragglers",
                level=pgtrigger.Statement,
                when=pgtrigger.After,
                operation=pgtrigger.Insert,
                referencing=pgtrigger.Referencing(new="posted"),  # type: ignore[no-untyped-call]
                func="""
                    IF NOT EXISTS (
                        SELECT FROM posted WHERE corrects_id IS NOT NULL
                            OR occurred_at < (SELECT max(ends_at) FROM invoices_closing)
                    ) THEN
                        RETURN NULL;
                    END IF;
                    INSERT INTO invoices_straggler (line_id, entry_id)
                    SELECT line_id, id FROM posted
                    WHERE CASE
                        WHEN corrects_id IS NOT NULL THEN (
                            SELECT true FROM postpaid_contract WHERE line_id = posted.line_id
                        )
                        WHEN occurred_at < (SELECT max(ends_at) FROM invoices_closing) THEN
                            gross <> 0 AND occurred_at < (
                                SELECT ends_at FROM invoices_closing WHERE line_id = posted.line_id
                                ORDER BY ends_at DESC LIMIT 1
                            )
                    END;
                    RETURN NULL;
                """,
            )
        ]


class Correction(models.Model):
    """A ledger entry that changed something already invoiced, and has been dealt with."""

    entry_id = models.BigIntegerField(primary_key=True)
    invoice = models.ForeignKey(Invoice, models.PROTECT, null=True, blank=True, related_name="+")
    """None when it came to less than half a grosz."""

    class Meta:
        triggers = [_never_changes()]

    def __str__(self) -> str:
        return str(self.entry_id)


class Series(models.Model):
    """The last number given. It moves in the invoice's own transaction, so none is lost."""

    name = models.CharField(max_length=30, primary_key=True)
    last = models.PositiveIntegerField()

    class Meta:
        verbose_name_plural = "series"

    def __str__(self) -> str:
        return self.name


class Printout(models.Model):
    """An invoice's PDF, made when it is first asked for and the same ever after."""

    invoice = models.OneToOneField(Invoice, models.PROTECT, primary_key=True, related_name="+")
    content = models.BinaryField()

    class Meta:
        triggers = [_never_changes()]

    def __str__(self) -> str:
        return str(self.invoice_id)
