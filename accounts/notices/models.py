import msgspec
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from accounts.notices.kinds import KINDS, Channel, Message
from accounts.subscribers.models import Line


class Notice(models.Model):
    """Something that a line was told, as data."""

    line = models.ForeignKey(Line, models.CASCADE, related_name="notices", db_index=False)
    kind = models.TextField()
    key = models.TextField()
    parameters = models.JSONField(null=True, help_text=_("Empty once a secret has been wiped."))
    secret = models.BooleanField(default=False)
    caused_at = models.DateTimeField()
    expires_at = models.DateTimeField(null=True)
    read_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["line", "kind", "key"], name="notice_raised_once"),
        ]
        indexes = [
            models.Index(
                fields=["expires_at"],
                condition=Q(secret=True, parameters__isnull=False),
                name="notice_secrets_to_wipe",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.kind} #{self.pk}"

    @property
    def message(self) -> Message:
        return msgspec.convert(self.parameters, KINDS[self.kind])


class State(models.TextChoices):
    WAITING = "waiting", _("Waiting to be sent")
    SENT = "sent", _("Sent")
    DELIVERED = "delivered", _("Delivered")
    FAILED = "failed", _("Failed")
    EXPIRED = "expired", _("No longer worth sending")
    NO_GATEWAY = "no_gateway", _("Not sent: no gateway was set")
    NO_ADDRESS = "no_address", _("Not sent: no e-mail address")


class Delivery(models.Model):
    """The journey of one notice over one channel."""

    notice = models.ForeignKey(Notice, models.CASCADE, related_name="deliveries")
    channel = models.TextField(choices=Channel)
    address = models.TextField(blank=True, help_text=_("Empty for the subscriber's own."))
    urgent = models.BooleanField(default=False)
    state = models.TextField(choices=State, default=State.WAITING)
    queued_at = models.DateTimeField()
    due_at = models.DateTimeField()
    attempts = models.PositiveIntegerField(db_default=0)
    language = models.TextField(blank=True, db_default="")
    sent_at = models.DateTimeField(null=True)
    error = models.TextField(blank=True, db_default="")

    class Meta:
        verbose_name_plural = "deliveries"
        indexes = [
            models.Index(
                fields=["channel", "urgent", "due_at", "id"],
                condition=Q(state=State.WAITING),
                name="delivery_waiting",
            ),
            models.Index(
                fields=["queued_at"], condition=Q(state=State.FAILED), name="delivery_failed"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.channel} of notice #{self.notice_id}"


class SentPart(models.Model):
    """One part of an SMS that the gateway accepted, so that a retry goes on after it."""

    delivery = models.ForeignKey(Delivery, models.CASCADE, related_name="parts")
    gateway_id = models.TextField(db_index=True)
    arrived = models.BooleanField(null=True)

    def __str__(self) -> str:
        return self.gateway_id


class Receipt(models.Model):
    """The network's word on a part. It waits here because it can overtake our record of sending."""

    gateway_id = models.TextField()
    arrived = models.BooleanField()
    status = models.TextField()
    received_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.gateway_id} {self.status}"
