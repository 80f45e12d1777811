from datetime import date
from functools import cached_property

import msgspec
import pgtrigger
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.documents.uploads import StoredFile
from accounts.fair_use.evidence import Evidence
from accounts.subscribers.models import Line
from rating.home import day_of


class Sign(models.TextChoices):
    IDLE = "idle", _("A long-idle SIM used mostly abroad")
    IN_TURN = "in_turn", _("Several SIMs used abroad in turn")
    RESALE = "resale", _("Possible organised resale of SIMs")


class Ground(models.TextChoices):
    TEST = "test", _("Presence or use in the EU zone")
    IDLE = "idle", Sign.IDLE.label
    IN_TURN = "in_turn", Sign.IN_TURN.label
    RESALE = "resale", Sign.RESALE.label
    NO_PROOF = "no_proof", _("No proof of residence")


class Stage(models.TextChoices):
    WARNED = "warned", _("Warning given")
    SURCHARGED = "surcharged", _("Surcharges apply")
    CLOSED = "closed", _("Case closed")


class Happening(models.TextChoices):
    WARNED = "warned", _("Warning sent")
    HELD = "held", _("Put on hold by a complaint")
    RELEASED = "released", _("No longer on hold")
    SURCHARGED = "surcharged", _("Surcharges started")
    CHANGED = "changed", _("Closed: use changed in time")
    STOPPED = "stopped", _("Closed: use no longer shows risk")
    PROVED = "proved", _("Closed: proof accepted")
    WITHDRAWN = "withdrawn", _("Closed: request for proof withdrawn")
    UPHELD = "upheld", _("Closed: complaint upheld")


class Case(models.Model):
    """One run of the procedure. A case about proof can be open beside one with a warning."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="fair_use_cases")
    ground = models.CharField(max_length=10, choices=Ground)
    stage = models.CharField(max_length=10, choices=Stage)
    opened_at = models.DateTimeField()
    """When the warning went out, if there was one."""
    deadline_date = models.DateField()
    """The last day for changing the pattern, or for showing proof."""
    check_date = models.DateField(null=True)
    """The next night on which the case is tested."""
    holds = ArrayField(models.CharField(max_length=200), default=list)
    """The keys of the unanswered complaints that hold it."""
    surcharges_from_at = models.DateTimeField(null=True)
    surcharges_until_at = models.DateTimeField(null=True)
    closed_at = models.DateTimeField(null=True)
    outcome = models.CharField(max_length=10, choices=Happening, blank=True)

    class Meta:
        indexes = [
            models.Index(
                fields=["check_date"], condition=models.Q(closed_at=None), name="fair_use_case_due"
            )
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["line"],
                condition=models.Q(closed_at=None) & ~models.Q(ground="no_proof"),
                name="one_open_warning_case",
            )
        ]

    def __str__(self) -> str:
        return f"FU-{self.pk}"

    @property
    def opened_date(self) -> date:
        return day_of(self.opened_at)


class Step(models.Model):
    """What happened in a case, with the evidence as it stood. Late records do not change it."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="steps")
    happening = models.CharField(max_length=10, choices=Happening)
    occurred_at = models.DateTimeField()
    by = models.CharField(max_length=200, blank=True)
    grounds = models.JSONField(null=True)

    class Meta:
        ordering = ["pk"]
        triggers = [
            pgtrigger.Protect(name="append_only", operation=pgtrigger.Update | pgtrigger.Delete)
        ]

    def __str__(self) -> str:
        return self.get_happening_display()

    @cached_property
    def evidence(self) -> Evidence | None:
        return None if self.grounds is None else msgspec.convert(self.grounds, Evidence)


class Review(models.Model):
    """A sign that only a person may act on."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="fair_use_reviews")
    """Of the lines concerned, the one that was last in the EU zone."""
    lines = models.ManyToManyField(Line, related_name="+")
    sign = models.CharField(max_length=10, choices=Sign)
    days = models.PositiveIntegerField()
    """How long the SIM was idle, or on how many days the SIMs were used in the EU zone."""
    found_at = models.DateTimeField()
    decided_at = models.DateTimeField(null=True)
    decided_by = models.CharField(max_length=200, blank=True)
    reason = models.TextField(blank=True)
    cases = models.ManyToManyField(Case, related_name="reviews")

    def __str__(self) -> str:
        return self.get_sign_display()


class RequestState(models.TextChoices):
    WAITING = "waiting", _("Waiting for proof")
    SUBMITTED = "submitted", _("Proof to be checked")
    ACCEPTED = "accepted", _("Proof accepted")
    WITHDRAWN = "withdrawn", _("Request withdrawn")


class ProofRequest(models.Model):
    """A request for proof of residence in the home country, or of stable links with it."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="proof_requests")
    state = models.CharField(max_length=10, choices=RequestState, default=RequestState.WAITING)
    requested_at = models.DateTimeField()
    requested_by = models.CharField(max_length=200)
    due_date = models.DateField()
    brings_surcharges = models.BooleanField()
    """If it is not met. Settled when it is made, so the subscriber is told what is at stake."""
    is_missed = models.BooleanField(default=False)
    case = models.OneToOneField(Case, models.PROTECT, null=True, related_name="proof_request")
    closed_at = models.DateTimeField(null=True)
    closed_by = models.CharField(max_length=200, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["line"], condition=models.Q(closed_at=None), name="one_open_proof_request"
            )
        ]

    def __str__(self) -> str:
        return f"PR-{self.pk}"


class Claim(models.TextChoices):
    RESIDENCE = "residence", _("I live permanently in Poland")
    LINKS = "links", _("I have stable links with Poland and am often there")
    BUSINESS = "business", _("My business is based and operates in Poland")


class Proof(models.Model):
    """One answer to a request: a declaration, with a document or without."""

    request = models.ForeignKey(ProofRequest, models.PROTECT, related_name="proofs")
    submitted_at = models.DateTimeField()
    claim = models.CharField(max_length=10, choices=Claim)
    statement = models.TextField(blank=True)
    refused_at = models.DateTimeField(null=True)
    refusal = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_claim_display()


class ProofFile(StoredFile):
    proof = models.ForeignKey(Proof, models.PROTECT, related_name="files")
