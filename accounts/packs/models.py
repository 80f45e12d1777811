from datetime import datetime
from functools import cached_property

import msgspec
from django.contrib.postgres.fields import ArrayField
from django.db import models

from accounts.ledger.models import KEY_LENGTH
from accounts.packs.offers import Offer
from accounts.packs.products import Product
from accounts.subscribers.models import Line
from rating.allowances import Allowance


class Listing(models.Model):
    """A pack in the operator's catalogue."""

    code = models.SlugField(max_length=64, unique=True)
    written = models.JSONField()
    """The fields of its `Offer`, as they would stand in a file."""
    tariffs = ArrayField(models.CharField(max_length=64))
    on_sale = models.BooleanField(default=True)
    example = models.BooleanField(default=False)
    position = models.PositiveSmallIntegerField(default=100)

    class Meta:
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return self.code

    @property
    def offer(self) -> Offer:
        return Offer.model_validate({**self.written, "code": self.code})


class PackQuerySet(models.QuerySet["Pack"]):
    def running(self, moment: datetime) -> "PackQuerySet":
        return self.filter(starts_at__lte=moment, ends_at__gt=moment).order_by("ends_at", "id")


class Pack(models.Model):
    """One paid period of a pack on a line. A renewal is a new row, so nothing carries over."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="packs", db_index=False)
    key = models.CharField(max_length=KEY_LENGTH, db_collation="C")
    """The key of its fee in the ledger."""
    code = models.CharField(max_length=64, blank=True)
    tariff_id = models.CharField(max_length=64)
    sold = models.JSONField()
    granted = models.JSONField()
    fee = models.DecimalField(max_digits=11, decimal_places=2)
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField()
    renews = models.BooleanField()
    unblocked_at = models.DateTimeField(null=True, blank=True)

    objects = PackQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["key"], name="pack_key")]
        indexes = [models.Index(fields=["line", "ends_at"], name="pack_by_end")]

    def __str__(self) -> str:
        return self.scope

    @property
    def scope(self) -> str:
        """Of its counters in the ledger."""
        return f"pack-{self.pk}"

    @property
    def reference(self) -> str:
        return f"PK-{self.pk:06}"

    @cached_property
    def product(self) -> Product:
        return msgspec.convert(self.sold, Product)

    @cached_property
    def allowances(self) -> list[Allowance]:
        return unblocked(msgspec.convert(self.granted, list[Allowance]), self.unblocked_at)


def unblocked(allowances: list[Allowance], at: datetime | None) -> list[Allowance]:
    if at is None:
        return allowances
    return [msgspec.structs.replace(each, unblocked_at=at) for each in allowances]
