from datetime import timedelta
from decimal import Decimal

import msgspec
from django.db import models
from msgspec.structs import replace

from accounts.live.units import Units
from accounts.subscribers.models import Line
from rating.records import Record

EXPIRY = "reservation_expiry"
"""The kind of agenda event. Its `ref` is the reservation's primary key."""


class State(models.TextChoices):
    OPEN = "open"
    SETTLED = "settled"
    RELEASED = "released"
    EXPIRED = "expired"


class Reservation(models.Model):
    """Usage that the network asked about first. It leaves `OPEN` once, under its line's lock.

    While it is open, a `ledger.Hold` keeps its grant. Later it knows its record in a file.
    """

    record_id = models.TextField(db_collation="C")
    line = models.ForeignKey(
        Line, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False
    )
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)
    reported = models.JSONField()
    """The whole record, as far as the network has said that it was used."""
    parts = models.PositiveIntegerField(default=0)
    """How many parts were charged before the end was known."""
    in_parts = models.JSONField(default=dict)
    """The units in those parts."""
    charged = models.DecimalField(max_digits=20, decimal_places=8, default=Decimal(0))
    is_complete = models.BooleanField(default=False)
    """The final totals are known and charged. An expired reservation may still be waiting."""
    closed_at = models.DateTimeField(null=True, blank=True, db_index=True)

    class Meta:
        # `unique=True` would add a second index, for LIKE.
        constraints = [models.UniqueConstraint(fields=["record_id"], name="reservation_record")]

    def __str__(self) -> str:
        return self.record_id

    @property
    def record(self) -> Record:
        return msgspec.convert(self.reported, Record)

    def report(self, record: Record) -> None:
        self.reported = msgspec.to_builtins(record)

    def part_id(self, number: int) -> str:
        return f"{self.record_id}#part-{number}"

    def rest_of(self, record: Record) -> Record:
        """What a data session holds beyond its parts. It goes on with their rounding."""
        if record.service != "data" or not self.parts:
            return record
        done, first = msgspec.convert(self.in_parts, Units), self.record
        return replace(
            (Units.of(record) - done).as_record(first),
            started_at=first.started_at + timedelta(seconds=done.seconds),
            session=first.session or first.id,
        )
