from datetime import date
from decimal import Decimal

import pgtrigger
from django.conf import settings
from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.documents.uploads import StoredFile
from accounts.fair_use.models import Case
from accounts.ledger.models import Entry
from accounts.subscribers.models import Language, Line


class Kind(models.TextChoices):
    FAIR_USE = "fair_use", _("Fair-use complaint")
    BILLING = "billing", _("Billing complaint")


class Channel(models.TextChoices):
    PORTAL = "portal", _("In the portal")
    EMAIL = "email", _("By e-mail")
    LETTER = "letter", _("By letter")
    IN_PERSON = "in_person", _("In person")
    PHONE = "phone", _("By phone")


class Outcome(models.TextChoices):
    UPHELD = "upheld", _("Upheld")
    PARTLY = "partly", _("Upheld in part")
    REJECTED = "rejected", pgettext_lazy("complaint", "Rejected")
    LAPSED = "lapsed", _("Upheld by law")


ELECTRONIC = (Channel.PORTAL, Channel.EMAIL)
OPEN = Q(outcome="")
TO_POST = ~OPEN & Q(email="", posted_at=None) & ~Q(channel=Channel.PORTAL)


class Complaint(models.Model):
    """Changed only while its line is locked. An answer, once given, is never rewritten."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="complaints")
    kind = models.CharField(max_length=10, choices=Kind)
    channel = models.CharField(max_length=10, choices=Channel)
    text = models.TextField()
    language = models.CharField(max_length=2, choices=Language)
    """Of its letters."""
    addressee = models.CharField(max_length=200, blank=True)
    """The subscriber's name at the time. The line may pass to somebody else."""
    email = models.EmailField(blank=True)
    """Where the answer goes. Without it, the answer is a letter."""
    postal_address = models.TextField(blank=True)
    case = models.ForeignKey(Case, models.PROTECT, null=True, blank=True, related_name="+")
    holds_case = models.BooleanField(default=False)
    entry = models.ForeignKey(
        Entry, models.DO_NOTHING, null=True, blank=True, related_name="+", db_constraint=False
    )
    claimed = models.DecimalField(max_digits=20, decimal_places=8, default=Decimal(0))

    received_date = models.DateField()
    logged_at = models.DateTimeField()
    first_due_date = models.DateField()
    longest_due_date = models.DateField()
    """What an extension gives. The same as `first_due_date` where there can be none."""
    due_date = models.DateField()
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    has_new_message = models.BooleanField(default=False)
    """The subscriber has written since staff last did."""
    escalated_at = models.DateTimeField(null=True, blank=True)

    outcome = models.CharField(max_length=10, choices=Outcome, blank=True)
    answer = models.TextField(blank=True)
    answered_at = models.DateTimeField(null=True, blank=True)
    refunded = models.DecimalField(max_digits=20, decimal_places=8, default=Decimal(0))
    posted_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        indexes = [
            models.Index(fields=["due_date"], condition=OPEN, name="complaint_queue"),
            models.Index(fields=["answered_at"], name="complaint_answered"),
        ]
        constraints = [
            models.UniqueConstraint(fields=["entry"], condition=OPEN, name="one_open_dispute"),
            models.CheckConstraint(
                condition=Q(due_date=F("first_due_date")) | Q(due_date=F("longest_due_date")),
                name="complaint_deadline",
            ),
        ]
        triggers = [pgtrigger.Protect(name="never_deleted", operation=pgtrigger.Delete)]

    def __str__(self) -> str:
        return self.reference

    @property
    def reference(self) -> str:
        """S is for skarga and R for reklamacja."""
        return f"{'R' if self.is_billing else 'S'}-{self.received_date.year}-{self.pk:06}"

    @property
    def is_billing(self) -> bool:
        return self.kind == Kind.BILLING

    @property
    def is_open(self) -> bool:
        return not self.outcome

    @property
    def is_extended(self) -> bool:
        return self.due_date != self.first_due_date

    @property
    def awaits_posting(self) -> bool:
        return not (self.is_open or self.email or self.posted_at or self.channel == Channel.PORTAL)

    def days_left(self, today: date) -> int:
        return (self.due_date - today).days


class Step(models.TextChoices):
    RECEIVED = "received", _("Complaint received")
    MESSAGE = "message", _("Message from the subscriber")
    REPLY = "reply", _("Message to the subscriber")
    EXTENDED = "extended", _("Deadline extended")
    ANSWERED = "answered", _("Answer given")
    POSTED = "posted", _("Letter sent")
    NOTE = "note", _("Internal note")
    ASSIGNED = "assigned", _("Owner changed")
    READDRESSED = "readdressed", _("Address for the answer changed")
    REMINDED = "reminded", _("Reminder of the deadline")
    ESCALATED = "escalated", _("Escalated to supervisors")


INTERNAL = (Step.NOTE, Step.ASSIGNED, Step.REMINDED, Step.ESCALATED)


class Event(models.Model):
    """One step on a complaint's timeline. The subscriber sees all that are not `INTERNAL`."""

    complaint = models.ForeignKey(Complaint, models.PROTECT, related_name="events")
    step = models.CharField(max_length=12, choices=Step)
    happened_at = models.DateTimeField()
    by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    text = models.TextField(blank=True)
    awaits_mail = models.BooleanField(default=False)
    """A reminder or an escalation that staff have yet to be e-mailed about."""

    class Meta:
        ordering = ["pk"]
        indexes = [models.Index(fields=["id"], condition=Q(awaits_mail=True), name="event_to_mail")]

    def __str__(self) -> str:
        return self.get_step_display()


class Attachment(StoredFile):
    event = models.ForeignKey(Event, models.PROTECT, related_name="attachments")

    class Meta:
        ordering = ["pk"]
