from pathlib import Path

import msgspec
from django.conf import settings
from django.db import models
from django.utils.translation import pgettext_lazy

from accounts.charging.models import Import
from portal.intake.tallies import Tally


class Contents(models.TextChoices):
    USAGE = "usage", pgettext_lazy("file of", "Usage records")
    LINES = "lines", pgettext_lazy("file of", "Lines to open")


class Origin(models.TextChoices):
    UPLOAD = "upload", pgettext_lazy("file from", "Upload")
    FOLDER = "folder", pgettext_lazy("file from", "Watched folder")


class Stage(models.TextChoices):
    CHECKING = "checking", pgettext_lazy("file", "Being checked")
    CHECKED = "checked", pgettext_lazy("file", "Checked, not imported")
    IMPORTING = "importing", pgettext_lazy("file", "Being imported")
    DONE = "done", pgettext_lazy("file", "Imported")
    FAILED = "failed", pgettext_lazy("file", "Failed")
    DISCARDED = "discarded", pgettext_lazy("file", "Discarded")


AT_WORK = (Stage.CHECKING, Stage.IMPORTING)
IN_HAND = ".importing"
"""Within the watched folder: where a file lies from when it is taken until it is filed."""


class IncomingFile(models.Model):
    """A file and how far it has come. The row is the work: any worker may find it and go on."""

    token = models.UUIDField(unique=True)
    """Names the folder that holds the file."""
    name = models.TextField()
    size = models.BigIntegerField()
    contents = models.CharField(max_length=10, choices=Contents)
    origin = models.CharField(max_length=10, choices=Origin)
    options = models.JSONField(default=dict)
    """The fields of its `ReadOptions`."""
    by = models.CharField(max_length=150, blank=True)
    arrived_at = models.DateTimeField()
    stage = models.CharField(max_length=10, choices=Stage)
    stalls = models.PositiveSmallIntegerField(default=0)
    """How often work on it has begun since it last got any further."""
    dry_run = models.JSONField(default=dict)
    progress = models.JSONField(default=dict)
    """A tally that commits with each batch."""
    run = models.ForeignKey(Import, models.PROTECT, null=True, blank=True, related_name="+")
    error = models.TextField(blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)
    is_kept = models.BooleanField(default=True)
    """False once an upload has been deleted, or a watched file has been filed."""

    class Meta:
        indexes = [
            models.Index(fields=["stage"], condition=models.Q(is_kept=True), name="file_in_hand")
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def is_at_work(self) -> bool:
        return self.stage in AT_WORK

    @property
    def folder(self) -> Path:
        if self.origin == Origin.UPLOAD:
            return Path(settings.MEDIA_ROOT, "uploads", self.token.hex)
        return Path(settings.GROSZ_WATCHED_FOLDER, IN_HAND, self.token.hex)

    @property
    def path(self) -> Path:
        """The one file in `<folder>/<contents>/`, whose name need not be one that can be stored."""
        return next((self.folder / self.contents).glob("*"), self.folder / self.contents / "file")

    @property
    def expected(self) -> Tally:
        return msgspec.convert(self.dry_run, Tally)

    @property
    def tally(self) -> Tally:
        return msgspec.convert(self.progress, Tally)

    def note_progress(self, tally: Tally) -> None:
        self.progress, self.stalls = msgspec.to_builtins(tally), 0
        self.save(update_fields=["progress", "stalls"])


class WaitingBatch(models.Model):
    """Rows of the usage file in hand that are still to be charged. A pile's go in order."""

    file = models.ForeignKey(IncomingFile, models.CASCADE, related_name="batches")
    pile = models.IntegerField(db_index=True)
    rows = models.BinaryField()

    def __str__(self) -> str:
        return f"{self.file}, pile {self.pile}"
