"""Runs over usage files."""

from datetime import datetime

from django.utils.translation import gettext_lazy as _

from accounts.charging.models import Import
from accounts.charging.releasing import RETRYABLE, retry_held
from portal.backoffice.frame import (
    Action,
    Badge,
    Column,
    Panel,
    Screen,
    Section,
    Table,
    action,
    panel,
    screen,
)
from portal.backoffice.held import BRIEFLY, retried_in_words


def _progress(run: Import) -> Badge:
    if run.finished_at:
        return Badge(_("Finished"), "good")
    return Badge(_("Running, or cut short"), "warn")


@screen(Import)
class Imports(Screen):
    name = "import"
    title = _("Imports")
    icon = "upload_file"
    section = Section.OPERATIONS
    order = 20
    intro = _("An import that was cut short is finished by importing the same file again.")
    search_fields = ["source"]
    search_help_text = _("File name")
    columns = [
        Column(_("Started"), "started_at"),
        Column(_("File name"), "source"),
        Column(_("State"), _progress),
        Column(_("Rows charged"), "charged", numeric=True),
        Column(_("Repeats"), "duplicate", numeric=True),
        Column(_("Rows held"), "held", numeric=True),
        Column(_("Amount"), "gross", numeric=True),
    ]


@panel(Import)
def still_held(run: Import, now: datetime) -> Panel:
    table = Table(BRIEFLY, run.held_records.filter(resolved_at=None).order_by("pk")[:20])
    return Panel(_("The first records still held"), table=table, empty=_("Nothing is held."))


@action(Import)
class RetryImport(Action[Import]):
    name = "import.retry_held"
    title = _("Try the held records again")
    intro = _("Those whose line or price was missing are charged, if it is there now.")
    icon = "replay"

    @classmethod
    def offered(cls, target: Import, now: datetime) -> bool:
        return target.held_records.filter(resolved_at=None, cause__in=RETRYABLE).exists()

    def perform(self) -> str:
        return retried_in_words(retry_held(records=self.target.held_records.all(), now=self.now))
