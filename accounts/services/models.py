import pgtrigger
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.ledger.models import Entry
from accounts.subscribers.models import Line, Subscriber

SUBSCRIBER, IDLENESS = "(subscriber)", "(idleness)"
"""Who acted, when it was not a member of staff. No user name has brackets."""


class Setting(models.TextChoices):
    """The first six are spelt as `rating.engine.grants.Standing` takes them."""

    OUTGOING = "outgoing", _("Bar on outgoing calls")
    INTERNATIONAL = "international", _("Bar on international calls")
    EXCEPT_HOME = "international_except_home", _("Bar on international calls, except to Poland")
    INCOMING = "incoming", _("Bar on incoming calls")
    INCOMING_ABROAD = "incoming_abroad", _("Bar on incoming calls abroad")
    THEFT = "theft", _("Theft block")
    CLIR = "clir", _("Hiding your number (CLIR)")
    CALL_WAITING = "call_waiting", _("Call waiting")
    VOICEMAIL = "voicemail", _("Voicemail")
    FORWARD_ALWAYS = "forward_always", _("Forwarding of all calls")
    FORWARD_BUSY = "forward_busy", _("Forwarding when you are busy")
    FORWARD_NO_ANSWER = "forward_no_answer", _("Forwarding when you do not answer")
    FORWARD_UNREACHABLE = "forward_unreachable", _("Forwarding when you are out of reach")


class Change(models.Model):
    """One setting from one moment on. Of a line's rows for a setting, the latest is in force."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="service_changes", db_index=False)
    setting = models.CharField(max_length=30, choices=Setting)
    on = models.BooleanField()
    number = models.CharField(max_length=20, blank=True)
    """Where calls are forwarded."""
    changed_at = models.DateTimeField()
    by = models.CharField(max_length=150)

    class Meta:
        indexes = [models.Index(fields=["line", "setting", "-id"], name="service_history")]
        triggers = [
            pgtrigger.Protect(name="append_only", operation=pgtrigger.Update | pgtrigger.Delete)
        ]

    def __str__(self) -> str:
        return f"{self.setting} at {self.changed_at}"

    @property
    def by_idleness(self) -> bool:
        return self.by == IDLENESS

    @property
    def by_staff(self) -> bool:
        return self.by not in (SUBSCRIBER, IDLENESS)


class Request(models.Model):
    """Something that a subscriber has asked for and a member of staff has to do."""

    class Kind(models.TextChoices):
        """Each is also the name of its fee in a tariff's terms."""

        SIM_SWAP = "sim_swap", _("SIM swap")
        DUPLICATE = "duplicate", _("Duplicate invoice or contract")
        TRANSFER = "transfer", _("Transfer to another subscriber")
        ACTIVATION = "number_activation", _("Activation of another number")
        MOVE = "move_to_postpaid", _("Move to a postpaid plan")

    class State(models.TextChoices):
        OPEN = "open", pgettext_lazy("service request", "Waiting")
        DONE = "done", pgettext_lazy("service request", "Done")
        REFUSED = "refused", pgettext_lazy("service request", "Turned down")
        WITHDRAWN = "withdrawn", pgettext_lazy("service request", "Withdrawn")

    line = models.ForeignKey(Line, models.PROTECT, related_name="service_requests")
    subscriber = models.ForeignKey(Subscriber, models.PROTECT, related_name="+")
    """Whose request it is. The line may pass to somebody else."""
    kind = models.CharField(max_length=20, choices=Kind)
    answers = models.JSONField(default=dict)
    fee = models.DecimalField(max_digits=11, decimal_places=2)
    """What was shown when it was asked for, and in the end what was charged."""
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)
    asked_at = models.DateTimeField()
    asked_by = models.CharField(max_length=150)
    closed_at = models.DateTimeField(null=True, blank=True)
    closed_by = models.CharField(max_length=150, blank=True)
    reply = models.TextField(blank=True)
    entry = models.OneToOneField(
        Entry, models.DO_NOTHING, null=True, blank=True, related_name="+", db_constraint=False
    )

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["line", "kind"],
                condition=models.Q(state="open"),
                name="one_open_service_request",
            )
        ]

    def __str__(self) -> str:
        return self.reference

    @property
    def reference(self) -> str:
        return f"U-{self.pk:06}"


class Move(models.Model):
    """A line left its prepaid tariff. What started before that moment keeps the old prices."""

    line = models.OneToOneField(Line, models.PROTECT, primary_key=True, related_name="+")
    former_tariff_id = models.CharField(max_length=64)
    moved_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.line_id} from {self.former_tariff_id}"
