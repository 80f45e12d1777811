from datetime import datetime, timedelta
from operator import itemgetter

from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext_lazy as _

from accounts.charging.models import Cause
from portal.backoffice.frame import (
    Badge,
    Column,
    Facts,
    Panel,
    Screen,
    Section,
    Table,
    Text,
    Tile,
    Tone,
    by_choice,
    capped_count,
    front,
    list_url,
    panel,
    screen,
)
from portal.intake.models import Contents, IncomingFile, Origin, Stage
from portal.intake.tallies import NO_VALIDITY, REFUSED, Problem, Tally

_FAILURES_SHOWN_FOR = timedelta(days=7)
_TONES: dict[str, Tone] = {
    Stage.CHECKING: "info",
    Stage.CHECKED: "warn",
    Stage.IMPORTING: "info",
    Stage.DONE: "good",
    Stage.FAILED: "bad",
}
_PROBLEMS: dict[str, Text] = {
    **dict(Cause.choices),
    REFUSED: _("Lines refused"),
    NO_VALIDITY: _("Warning: money but no validity"),
}
_TAKEN = {
    (Contents.USAGE, False): _("Would be charged"),
    (Contents.USAGE, True): _("Rows charged"),
    (Contents.LINES, False): _("Would be opened"),
    (Contents.LINES, True): _("Lines opened"),
}
_EXAMPLES = [Column(_("Row"), itemgetter(0)), Column(_("Reason"), itemgetter(1))]


def _stage(file: IncomingFile) -> Badge:
    return Badge(file.get_stage_display(), _TONES.get(file.stage, "plain"))


@screen(IncomingFile)
class Files(Screen):
    name = "file"
    title = _("Files to import")
    icon = "drive_folder_upload"
    section = Section.OPERATIONS
    order = 19
    intro = _("Uploads, and files from the watched folder. A worker takes them one at a time.")
    search_fields = ["name"]
    search_help_text = _("File name")
    list_filter = [by_choice(_("State"), "stage", Stage.choices)]
    detail_template = "backoffice/files/file.html"
    columns = [
        Column(_("File name"), "name"),
        Column(_("State"), _stage),
        Column(_("The file holds"), "get_contents_display"),
        Column(_("Came from"), lambda file: file.by or Origin(file.origin).label),
        Column(_("Arrived at"), "arrived_at"),
    ]
    facts = [
        *columns[1:],
        Column(_("File size"), lambda file: filesizeformat(file.size)),
        Column(_("Work ended"), "finished_at"),
        Column(_("Import and held records"), "run"),
    ]


def _has_begun(file: IncomingFile) -> bool:
    return bool(file.progress) or file.stage in (Stage.IMPORTING, Stage.DONE)


def _tally_of(file: IncomingFile) -> Tally:
    return file.tally if _has_begun(file) else file.expected


def figures_of(file: IncomingFile) -> Facts:
    tally, of_lines = _tally_of(file), file.contents == Contents.LINES
    return [
        (_TAKEN[Contents(file.contents), _has_begun(file)], tally.taken),
        (_("Opening balances") if of_lines else _("Amount"), tally.gross),
        (_("Already open") if of_lines else _("Repeats"), tally.repeats),
        (_("Rows with a problem"), tally.left_out),
    ]


@panel(IncomingFile)
def outcome(file: IncomingFile, now: datetime) -> list[Tile | Panel]:
    tally = _tally_of(file)
    parts: list[Tile | Panel] = []
    if file.is_at_work:
        total = file.expected.rows if file.stage == Stage.IMPORTING else 0
        context = {"rows": tally.rows, "total": total}
        template = "backoffice/files/progress.html"
        parts.append(Panel(file.get_stage_display(), template=template, context=context))
    if file.stage == Stage.CHECKED:
        parts.append(Panel(_("Dry run"), text=_what_an_import_does(file)))
    if file.error:
        parts.append(Panel(_("Why it failed"), text=file.error))
    if tally.rows or file.stage in (Stage.CHECKED, Stage.DONE):
        parts += [Tile(label, value) for label, value in figures_of(file)]
    return [*parts, *(_examples(*each) for each in sorted(tally.problems.items()))]


def _what_an_import_does(file: IncomingFile) -> Text:
    if file.contents == Contents.LINES:
        return _("No line has been opened yet. An import leaves out the rows with a problem.")
    return _("Nothing has been charged yet. An import holds the rows with a problem for later.")


def _examples(cause: str, problem: Problem) -> Panel:
    text = ""
    if problem.rows > len(problem.examples):
        text = _("The first %(count)d are shown.") % {"count": len(problem.examples)}
    title = f"{_PROBLEMS[cause]} ({problem.rows})"
    return Panel(title, text=text, table=Table(_EXAMPLES, problem.examples))


@front(order=69)
def failed_in_the_folder(now: datetime) -> Tile | None:
    """Nobody is looking at these as they are at an upload."""
    failed = IncomingFile.objects.filter(origin=Origin.FOLDER, stage=Stage.FAILED)
    if not (count := capped_count(failed.filter(finished_at__gt=now - _FAILURES_SHOWN_FOR))):
        return None
    url = list_url(IncomingFile, stage=Stage.FAILED)
    return Tile(_("Files that failed in the last 7 days"), count, url=url, tone="bad")
