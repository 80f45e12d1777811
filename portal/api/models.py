import pgtrigger
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.premium import models as premium
from accounts.roaming import models as roaming
from accounts.services import models as services
from accounts.subscribers.models import Line
from portal.api.limits import LONGEST_IDEMPOTENCY_KEY, REQUESTS_A_MINUTE


class Scope(models.TextChoices):
    READ_LINES = "lines:read", _("Read lines, their settings, balances and allowances")
    WRITE_LINES = "lines:write", _("Open lines and change their settings")
    READ_HISTORY = "history:read", _("Read history, with the numbers called")
    TOP_UP = "top-ups:write", _("Top lines up")
    SEND_USAGE = "usage:write", _("Send usage records")
    CHARGE_LIVE = "live:write", _("Charge live")
    READ_CHANGES = "changes:read", _("Follow changes to bars and settings")
    READ_COMPLAINTS = "complaints:read", _("Read complaints")
    FILE_COMPLAINTS = "complaints:write", _("File complaints")
    GATEWAY = "gateway:write", _("Pass on USSD codes and SMS commands")


class Key(models.Model):
    """A partner's credential. Only its digest is kept."""

    name = models.CharField(_("name"), max_length=100)
    prefix = models.CharField(max_length=16)
    """The secret's first characters, by which people tell keys apart."""
    digest = models.CharField(max_length=64, unique=True)
    scopes = ArrayField(models.CharField(max_length=30, choices=Scope))
    requests_a_minute = models.PositiveIntegerField(default=REQUESTS_A_MINUTE)
    issued_at = models.DateTimeField()
    issued_by = models.CharField(max_length=150)
    revoked_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return self.name


class Traffic(models.Model):
    """A key's requests in its latest minute. The table is unlogged, so counting needs no fsync."""

    key = models.OneToOneField(Key, models.DO_NOTHING, primary_key=True, db_constraint=False)
    count = models.PositiveIntegerField()
    since_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.count} since {self.since_at}"


class Reply(models.Model):
    """What a write answered, kept to be given again under the same idempotency key."""

    pk = models.CompositePrimaryKey("key_id", "idempotency_key")
    key = models.ForeignKey(
        Key, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False
    )
    idempotency_key = models.CharField(max_length=LONGEST_IDEMPOTENCY_KEY, db_collation="C")
    fingerprint = models.CharField(max_length=64)
    status = models.PositiveSmallIntegerField()
    content_type = models.CharField(max_length=100)
    body = models.BinaryField()
    sent_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.idempotency_key


class Subject(models.TextChoices):
    NETWORK = "network"
    PREMIUM = "premium"
    ROAMING = "roaming"


class Change(models.Model):
    """An item of the feed. Triggers on the histories of settings add it, whoever acted."""

    line = models.ForeignKey(
        Line, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False
    )
    subject = models.CharField(max_length=10, choices=Subject)
    changed_at = models.DateTimeField()
    position = models.BigIntegerField(null=True, blank=True, unique=True)
    """Given only after the row has committed. Ids are no use: they commit out of order."""

    def __str__(self) -> str:
        return f"{self.subject} at {self.changed_at}"


def _feeding(subject: Subject) -> pgtrigger.Trigger:
    return pgtrigger.Trigger(
        name="feed_the_api",
        when=pgtrigger.After,
        operation=pgtrigger.Insert,
        func=f"""
            INSERT INTO api_change (line_id, subject, changed_at)
            VALUES (NEW.line_id, '{subject.value}', NEW.changed_at);
            RETURN NULL;
        """,
    )


class NetworkSource(services.Change):
    class Meta:
        proxy = True
        triggers = [_feeding(Subject.NETWORK)]


class PremiumSource(premium.Change):
    class Meta:
        proxy = True
        triggers = [_feeding(Subject.PREMIUM)]


class RoamingSource(roaming.Settings):
    class Meta:
        proxy = True
        triggers = [_feeding(Subject.ROAMING)]
