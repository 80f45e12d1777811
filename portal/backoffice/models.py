from decimal import Decimal

import pgtrigger
from django.conf import settings
from django.contrib.auth.models import User
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.subscribers.models import Line


class Role(models.TextChoices):
    CLERK = "clerk", _("Clerk")
    SUPERVISOR = "supervisor", _("Supervisor")
    AUDITOR = "auditor", _("Auditor")


class Staff(models.Model):
    """What makes a Django user one of the staff. Nobody is removed, only switched off."""

    user = models.OneToOneField(User, models.PROTECT, primary_key=True, related_name="staff")
    role = models.CharField(max_length=20, choices=Role)
    is_demo = models.BooleanField(default=False)
    """Made in demo mode, and so unable to sign in outside it."""
    must_change_password = models.BooleanField(default=False)

    class Meta:
        verbose_name_plural = "staff"

    def __str__(self) -> str:
        return self.user.get_full_name() or self.user.username

    @property
    def money_limit(self) -> Decimal | None:
        """The most that they may move at once. A supervisor has no limit of their own."""
        return None if self.role == Role.SUPERVISOR else Decimal(settings.GROSZ_CLERK_LIMIT)


class Trace(models.Model):
    """One thing that staff viewed or did. PostgreSQL refuses to alter or remove it."""

    happened_at = models.DateTimeField()
    username = models.TextField(db_collation="C")
    role = models.CharField(max_length=20, choices=Role, blank=True)
    address = models.TextField(blank=True)
    action = models.TextField(db_collation="C")
    """Dotted, from the general to the particular: `line.viewed`, `line.adjust.done`."""
    is_change = models.BooleanField(default=False)
    line = models.ForeignKey(
        Line,
        models.DO_NOTHING,
        null=True,
        blank=True,
        related_name="+",
        db_constraint=False,
        db_index=False,
    )
    target = models.TextField(blank=True)
    """The kind and the id of what it was about: `ledger.entry:17`."""
    path = models.TextField(blank=True)
    details = models.JSONField(default=dict, blank=True)
    key = models.TextField(blank=True, db_collation="C")
    """The one-time key of the form that made a change."""

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["key"], condition=~models.Q(key=""), name="trace_key")
        ]
        indexes = [
            models.Index(fields=["line", "id"], name="trace_line"),
            models.Index(fields=["username", "id"], name="trace_username"),
            models.Index(fields=["action", "id"], name="trace_action"),
            models.Index(fields=["happened_at"], name="trace_time"),
            models.Index(fields=["id"], condition=models.Q(is_change=True), name="trace_changes"),
        ]
        triggers = [
            pgtrigger.Trigger(
                name="append_only",
                level=pgtrigger.Statement,
                when=pgtrigger.Before,
                operation=pgtrigger.Update | pgtrigger.Delete | pgtrigger.Truncate,
                func="RAISE EXCEPTION 'The staff log is append-only';",
            )
        ]

    def __str__(self) -> str:
        return f"{self.action} #{self.pk}"
