from uuid import uuid4

import pgtrigger
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.subscribers.models import Line


class Purpose(models.TextChoices):
    TOP_UP = "top_up", pgettext_lazy("payment for", "Top-up")
    INVOICE = "invoice", pgettext_lazy("payment for", "Invoices")
    UNKNOWN = "unknown", pgettext_lazy("payment for", "Unknown")


class Gateway(models.TextChoices):
    PAYU = "payu", "PayU"
    TEST = "test", _("Test payment")


class State(models.TextChoices):
    WAITING = "waiting", pgettext_lazy("payment", "Waiting")
    CANCELLED = "cancelled", pgettext_lazy("payment", "Cancelled")
    ABANDONED = "abandoned", pgettext_lazy("payment", "Abandoned")
    CREDITED = "credited", pgettext_lazy("payment", "Credited")
    REFUND_DUE = "refund_due", pgettext_lazy("payment", "To be returned")
    REFUNDING = "refunding", pgettext_lazy("payment", "Being returned")
    REFUNDED = "refunded", pgettext_lazy("payment", "Returned")


UNPAID = (State.WAITING, State.CANCELLED, State.ABANDONED)
"""Money can still arrive in each of these. No other state leads back to them."""


class Problem(models.TextChoices):
    EXPIRED = "expired", _("The account had expired when the money arrived.")
    NOT_PREPAID = "not_prepaid", _("The number is not a prepaid one.")
    UNKNOWN_NUMBER = "unknown_number", _("The number is not in our network.")
    NOT_POSTPAID = "not_postpaid", _("The number has no invoices to pay.")
    BAD_AMOUNT = "bad_amount", _("The account cannot take this amount.")
    MISMATCH = "mismatch", _("The amount or currency paid differs from the order.")
    UNKNOWN_ORDER = "unknown_order", _("We have no record of this order.")
    REFUSED = "refused", _("The account could not take this payment.")


class Payment(models.Model):
    """One attempt to pay. Its row is locked by whatever changes it, before the line's."""

    token = models.UUIDField(default=uuid4, unique=True)
    key = models.CharField(max_length=200)
    purpose = models.CharField(max_length=16, choices=Purpose)
    number = models.CharField(max_length=9, blank=True)
    line = models.ForeignKey(Line, models.PROTECT, null=True, related_name="online_payments")
    is_public = models.BooleanField()
    amount = models.DecimalField(max_digits=12, decimal_places=2)
    gateway = models.CharField(max_length=16, choices=Gateway)
    state = models.CharField(max_length=16, choices=State, default=State.WAITING)
    problem = models.CharField(max_length=16, choices=Problem, blank=True)
    order_id = models.CharField(max_length=64, blank=True)
    checkout_url = models.TextField(blank=True)
    entry_id = models.BigIntegerField(null=True)
    refund_id = models.CharField(max_length=64, blank=True)
    failed_refunds = models.PositiveSmallIntegerField(default=0)
    started_at = models.DateTimeField()
    paid_at = models.DateTimeField(null=True)
    check_at = models.DateTimeField(null=True)
    """When to ask the gateway next, until it has said its last word."""

    class Meta:
        indexes = [
            models.Index(fields=["state", "id"], name="payment_state"),
            models.Index(
                fields=["check_at"], condition=models.Q(check_at__isnull=False), name="payment_due"
            ),
        ]
        constraints = [
            models.UniqueConstraint(fields=["number", "key"], name="payment_key"),
            models.UniqueConstraint(
                fields=["order_id"], condition=~models.Q(order_id=""), name="payment_order"
            ),
            models.CheckConstraint(
                condition=models.Q(state=State.CREDITED, entry_id__isnull=False)
                | (~models.Q(state=State.CREDITED) & models.Q(entry_id__isnull=True)),
                name="payment_credited_with_entry",
            ),
        ]
        triggers = [pgtrigger.Protect(name="never_deleted", operation=pgtrigger.Delete)]

    def __str__(self) -> str:
        return self.reference

    @property
    def reference(self) -> str:
        return f"P-{self.pk:08}"

    @property
    def is_paid(self) -> bool:
        return self.state not in UNPAID


class Source(models.TextChoices):
    ORDER = "order", _("Placing the order")
    NOTIFICATION = "notification", _("The gateway's notification")
    QUERY = "query", _("Our question to the gateway")
    TEST_PAGE = "test_page", _("Test payment")
    STAFF = "staff", _("Customer service")


class Event(models.Model):
    """Something heard about a payment, or done to it. It holds nothing about the payer."""

    payment = models.ForeignKey(Payment, models.PROTECT, related_name="events")
    source = models.CharField(max_length=16, choices=Source)
    text = models.TextField()
    occurred_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.text
