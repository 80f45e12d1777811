from decimal import Decimal
from functools import lru_cache
from typing import cast

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.ledger.models import Entry
from accounts.subscribers.models import Line
from rating import stored
from rating.charges import Charge
from rating.money import plain
from rating.records import DIRECTIONS, SERVICES, Direction, Record, Service

USAGE_KEY_PREFIX = "usage:"

load_price = lru_cache(maxsize=1024)(stored.load_price)


class StoredPrice(models.Model):
    """The rule, rates and clauses behind charges, kept once under a digest of that content."""

    digest = models.BigIntegerField(primary_key=True)
    content = models.TextField()

    def __str__(self) -> str:
        return str(self.digest)


class UsageQuerySet(models.QuerySet["Usage"]):
    def of(self, line: Line) -> "UsageQuerySet":
        """A line's usage, newest first, with all that `record` and `charge` need."""
        usage = self.filter(entry__line=line).select_related("entry__line", "price")
        return usage.order_by("-entry__occurred_at", "-entry_id")


class Usage(models.Model):
    """The itemised side of a usage entry. It can be dropped without touching the ledger.

    The line, the record's id and its start are the entry's `line`, `key` and `occurred_at`.
    """

    entry = models.OneToOneField(
        Entry, models.DO_NOTHING, primary_key=True, related_name="usage", db_constraint=False
    )
    service = models.CharField(max_length=10, choices=[(name, name) for name in SERVICES])
    direction = models.CharField(max_length=10, choices=[(name, name) for name in DIRECTIONS])
    number = models.TextField(blank=True)
    country = models.CharField(max_length=3)
    seconds = models.BigIntegerField()
    bytes_up = models.BigIntegerField()
    bytes_down = models.BigIntegerField()
    count = models.BigIntegerField()
    session = models.TextField(blank=True)
    amount = models.DecimalField(max_digits=20, decimal_places=8, null=True, blank=True)
    tag = models.TextField(blank=True)
    price = models.ForeignKey(
        StoredPrice, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False
    )
    workings = models.TextField()
    """The charge's own quantities and amounts, as `rating.stored` writes them."""

    objects = UsageQuerySet.as_manager()

    class Meta:
        verbose_name_plural = "usage"

    def __str__(self) -> str:
        return f"{self.service} {self.number}".strip()

    @property
    def record(self) -> Record:
        return Record(
            id=self.entry.key.removeprefix(USAGE_KEY_PREFIX),
            line=self.entry.line.number,
            started_at=self.entry.occurred_at,
            service=cast(Service, self.service),
            direction=cast(Direction, self.direction),
            number=self.number,
            country=self.country,
            seconds=self.seconds,
            bytes_up=self.bytes_up,
            bytes_down=self.bytes_down,
            count=self.count,
            session=self.session,
            amount=None if self.amount is None else Decimal(plain(self.amount)),
            tag=self.tag,
        )

    @property
    def charge(self) -> Charge:
        return stored.load_charge(self.workings, load_price(self.price.content))


class DataSession(models.Model):
    """What the parts of one data session have come to so far in one Polish day."""

    pk = models.CompositePrimaryKey("line_id", "day", "name")
    line = models.ForeignKey(
        Line, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False
    )
    day = models.DateField()
    name = models.TextField(db_collation="C")
    totals = models.JSONField()

    def __str__(self) -> str:
        return f"{self.day} {self.name}"


class Import(models.Model):
    """One run over one usage file. The counts move with each batch that commits."""

    source = models.TextField()
    started_at = models.DateTimeField()
    finished_at = models.DateTimeField(null=True, blank=True)
    """Empty while it runs, and for good if it was cut short."""
    charged = models.BigIntegerField(default=0)
    duplicate = models.BigIntegerField(default=0)
    malformed = models.BigIntegerField(default=0)
    conflict = models.BigIntegerField(default=0)
    unknown_line = models.BigIntegerField(default=0)
    no_price = models.BigIntegerField(default=0)
    gross = models.DecimalField(max_digits=26, decimal_places=8, default=Decimal(0))
    """What the charged records cost in all."""

    def __str__(self) -> str:
        return self.source

    @property
    def held(self) -> int:
        return self.malformed + self.conflict + self.unknown_line + self.no_price

    @property
    def rows(self) -> int:
        return self.charged + self.duplicate + self.held


class Cause(models.TextChoices):
    """Why a record was not charged. Each is also the name of a count on `Import`."""

    MALFORMED = "malformed", _("Malformed")
    CONFLICT = "conflict", _("Conflicts with an earlier record")
    UNKNOWN_LINE = "unknown_line", _("Unknown line")
    NO_PRICE = "no_price", _("No price")


class HeldRecord(models.Model):
    """A row that could not be charged, kept as it arrived."""

    digest = models.BigIntegerField(unique=True)
    """Of the row's number and text, so that importing its file again adds nothing."""
    last_import = models.ForeignKey(Import, models.PROTECT, related_name="held_records")
    source = models.TextField()
    row = models.BigIntegerField()
    record_id = models.TextField(blank=True, db_collation="C")
    fields = models.JSONField()
    record = models.JSONField(null=True, blank=True)
    """The row as it was understood, for a retry. Empty for a malformed one."""
    cause = models.CharField(max_length=20, choices=Cause)
    reason = models.TextField()
    held_at = models.DateTimeField()
    resolved_at = models.DateTimeField(null=True, blank=True)
    set_aside_by = models.TextField(blank=True, db_default="")
    set_aside_for = models.TextField(blank=True, db_default="")
    """The reason that was given for never charging it."""

    class Meta:
        indexes = [
            models.Index(
                fields=["record_id"], condition=models.Q(resolved_at=None), name="held_unresolved"
            )
        ]

    def __str__(self) -> str:
        return f"{self.source}, row {self.row}"
