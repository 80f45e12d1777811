from datetime import date

from django.db import models
from django.db.models import F, Q

from accounts.subscribers.models import Line


class Contract(models.Model):
    """What a postpaid line signed up for at the start. Its plan today is a `Subscription`."""

    line = models.OneToOneField(Line, models.PROTECT, primary_key=True, related_name="contract")
    plan_id = models.CharField(max_length=64, blank=True)
    """A plan of the line's tariff. Empty for a line on the base rates."""
    months = models.PositiveSmallIntegerField(default=0)
    """The fixed term. Zero for a contract with no fixed term."""
    holder_number = models.CharField(max_length=9, blank=True)
    billed_until_date = models.DateField(null=True, blank=True)
    """The last day that another system has billed."""
    first_month_date = models.DateField()
    """The first day of the first month to be invoiced."""
    last_prepaid_entry_id = models.BigIntegerField(default=0)
    """The line's entries up to this one are from its prepaid days, and are never invoiced."""

    def __str__(self) -> str:
        return f"{self.line}: {self.plan_id}"


def running_on(day: date) -> Q:
    return Q(start_date__lte=day) & not_ended_by(day)


def not_ended_by(day: date) -> Q:
    return Q(end_date=None) | Q(end_date__gt=day)


class Period(models.Model):
    """Whole Polish days. One may begin on any day, and ends only with a month."""

    start_date = models.DateField()
    end_date = models.DateField(null=True, blank=True)
    """The first day after it."""

    class Meta:
        abstract = True
        constraints = [
            models.UniqueConstraint(
                fields=["line"], condition=Q(end_date=None), name="%(class)s_one_open"
            ),
            models.CheckConstraint(
                condition=Q(end_date__gt=F("start_date"), end_date__day=1),
                name="%(class)s_ends_with_a_month",
            ),
        ]


class Subscription(Period):
    """The plan that a line pays for. It covers that line and its members."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="subscriptions")
    plan_id = models.CharField(max_length=64)
    months = models.PositiveSmallIntegerField()
    """The length of the contract, which sets the price. Zero is open-ended."""
    term_last_date = models.DateField(null=True, blank=True)
    """The last day of the fixed term. The plan then goes on at the same price."""

    def __str__(self) -> str:
        return f"{self.plan_id} from {self.start_date}"

    def binds_on(self, day: date) -> bool:
        return self.term_last_date is not None and day <= self.term_last_date


class Membership(Period):
    """A number on somebody else's plan and bill."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="memberships")
    holder = models.ForeignKey(Line, models.PROTECT, related_name="members")

    def __str__(self) -> str:
        return f"{self.line} with {self.holder}"
