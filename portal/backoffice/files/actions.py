from datetime import datetime

from django import forms
from django.conf import settings
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from portal.backoffice.files.options import ReaderOptions
from portal.backoffice.files.screens import figures_of
from portal.backoffice.frame import Action, Done, Panel, action, list_action
from portal.intake import uploading
from portal.intake.models import Contents, IncomingFile, Origin, Stage
from portal.tasks.files import wake_worker

_CHECKING = _("The file is being checked. Nothing is charged or opened until you confirm it.")


@list_action(IncomingFile)
class Upload(ReaderOptions, Action[None]):
    name = "file.upload"
    title = _("Upload a file")
    intro = _("You will see a dry run first. Most files need none of the options below the file.")
    icon = "upload"
    field_order = ["contents", "file"]

    contents = forms.ChoiceField(
        label=_("The file holds"),
        choices=Contents.choices,
        initial=Contents.USAGE,
        widget=forms.RadioSelect,
    )
    file = forms.FileField(label=_("File to import"), max_length=255)

    def prepare(self) -> None:
        forms_and_limit = gettext(
            "CSV, TSV, JSON Lines, XLSX or a switch's Master.csv, plain or gzipped, "
            "of up to %(limit)d MB."
        )
        field = self.fields["file"]
        field.help_text = forms_and_limit % {"limit": settings.GROSZ_UPLOAD_MB}
        field.widget.attrs["data-most-bytes"] = uploading.largest_upload()
        field.widget.attrs["data-too-large"] = uploading.too_large()

    def perform(self) -> Done:
        file = uploading.upload_file(
            content=self.cleaned_data["file"],
            contents=self.cleaned_data["contents"],
            options=self.options,
            mapping=self.cleaned_data["mapping"],
            by=self.user.username,
            now=self.now,
        )
        wake_worker()
        return Done(_CHECKING, file)


@action(IncomingFile)
class Start(Action[IncomingFile]):
    name = "file.import"
    title = _("Import this file")
    intro = _("This cannot be undone. You may leave the page while the import runs.")
    icon = "play_arrow"
    order = 10

    @classmethod
    def offered(cls, target: IncomingFile, now: datetime) -> bool:
        return target.stage == Stage.CHECKED

    def panels(self) -> list[Panel]:
        return [Panel(_("Dry run"), facts=figures_of(self.target))]

    def perform(self) -> str:
        uploading.start_importing(file=self.target)
        wake_worker()
        return gettext("The import has started.")


@action(IncomingFile)
class CheckAgain(ReaderOptions, Action[IncomingFile]):
    name = "file.check_again"
    title = _("Check again")
    intro = _("The same file gets a new dry run, with these options.")
    icon = "replay"

    @classmethod
    def offered(cls, target: IncomingFile, now: datetime) -> bool:
        return target.origin == Origin.UPLOAD and target.is_kept and target.stage in uploading.IDLE

    def prepare(self) -> None:
        options = self.target.options.items()
        self.initial = {n: v.replace("\t", "tab") for n, v in options if n != "mapping"}

    def perform(self) -> Done:
        mapping = self.cleaned_data["mapping"]
        uploading.check_again(file=self.target, options=self.options, mapping=mapping)
        wake_worker()
        return Done(_CHECKING)


@action(IncomingFile)
class Discard(Action[IncomingFile]):
    name = "file.discard"
    title = _("Discard the file")
    intro = _("It is deleted, and nothing in it is imported.")
    icon = "delete"
    order = 90

    @classmethod
    def offered(cls, target: IncomingFile, now: datetime) -> bool:
        return target.stage == Stage.CHECKED

    def perform(self) -> str:
        uploading.discard_upload(file=self.target, now=self.now)
        return gettext("The file has been discarded.")
