from collections.abc import Iterable
from datetime import UTC, datetime

import pgtrigger
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.subscribers import bulk
from accounts.subscribers.tariffs import catalogue
from rating.catalogue import Tariff
from rating.numbers import NATIONAL_DIGITS, spaced


class Language(models.TextChoices):
    POLISH = "pl", "polski"
    ENGLISH = "en", "English"


class Subscriber(models.Model):
    """A customer. Whoever signs in with one of the lines sees all of them."""

    name = models.CharField(_("name"), max_length=200, blank=True)
    email = models.EmailField(_("e-mail"), blank=True)
    unconfirmed_email = models.EmailField(blank=True, db_default="")
    language = models.CharField(
        _("language"), max_length=2, choices=Language, default=Language.POLISH
    )
    reference = models.CharField(_("customer reference"), max_length=200, blank=True)
    opening_email = models.EmailField(blank=True, db_default="")
    """As the operator gave it. Lines are joined by this, because subscribers can change `email`."""

    class Meta:
        indexes = [
            models.Index(fields=["email"], condition=~models.Q(email=""), name="subscriber_email"),
            models.Index(
                fields=["opening_email"],
                condition=~models.Q(opening_email=""),
                name="subscriber_opening_email",
            ),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["reference"], condition=~models.Q(reference=""), name="subscriber_reference"
            )
        ]

    def __str__(self) -> str:
        return self.name or f"#{self.pk}"


class LineQuerySet(models.QuerySet["Line"]):
    def numbered(self, numbers: Iterable[str]) -> "LineQuerySet":
        """Like `number__in`, and quick with thousands of numbers."""
        return self.filter(bulk.is_among("subscribers_line.number", numbers))


class Line(models.Model):
    """One phone number. Its row is locked by whatever changes its money or allowances.

    Lines are never deleted, so the large tables can point at them without a foreign key check.
    """

    subscriber = models.ForeignKey(Subscriber, models.PROTECT, related_name="lines")
    number = models.CharField(_("number"), max_length=NATIONAL_DIGITS, db_collation="C")
    tariff_id = models.CharField(_("tariff"), max_length=64)
    opened_at = models.DateTimeField(_("opened"))
    transferred_at = models.DateTimeField(null=True, blank=True)
    """When it passed to its present subscriber, who sees nothing from before."""

    objects = LineQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["number"], name="line_number"),
            models.CheckConstraint(
                condition=models.Q(number__regex=r"^[1-9][0-9]{8}$"), name="line_nine_digits"
            ),
        ]
        triggers = [pgtrigger.Protect(name="never_deleted", operation=pgtrigger.Delete)]

    def __str__(self) -> str:
        return spaced(self.number)

    @property
    def tariff(self) -> Tariff:
        return catalogue()[self.tariff_id]

    @property
    def seen_since(self) -> datetime:
        """The earliest moment that its present subscriber may see."""
        return self.transferred_at or datetime.min.replace(tzinfo=UTC)

    def since_transfer(self, field: str) -> models.Q:
        """Narrows the line's rows to those that its present subscriber may see."""
        if self.transferred_at is None:
            return models.Q()
        return models.Q(**{f"{field}__gte": self.transferred_at})
