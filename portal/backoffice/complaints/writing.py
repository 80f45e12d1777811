"""Messages, notes, and getting the answer to its addressee."""

from datetime import datetime

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.complaints.correspondence import add_message, readdress_complaint, record_posting
from accounts.complaints.models import ELECTRONIC, Complaint, Step
from portal.backoffice.frame import Action, Text, action
from portal.pages.complaints.forms import FilesField


@action(Complaint)
class Write(Action[Complaint]):
    name = "complaint.write"
    title = _("Add a message or a note")
    icon = "chat"
    order = 30

    sort = forms.ChoiceField(
        label=_("Kind"),
        widget=forms.RadioSelect,
        choices=[
            (Step.NOTE, _("An internal note, which the subscriber does not see")),
            (Step.REPLY, _("A message to the subscriber")),
            (Step.MESSAGE, _("Something that the subscriber sent or told us")),
        ],
    )
    text = forms.CharField(label=_("Wording"), widget=forms.Textarea({"rows": 6}), required=False)
    uploads = FilesField()

    def perform(self) -> Text:
        add_message(
            complaint=self.target,
            step=Step(self.cleaned_data["sort"]),
            text=self.cleaned_data["text"],
            uploads=self.cleaned_data["uploads"],
            by=self.user,
            now=self.now,
        )
        return _("It has been added to the complaint.")


@action(Complaint)
class Readdress(Action[Complaint]):
    name = "complaint.readdress"
    title = _("Change the address")
    intro = _("An answer that has already been given goes out again, to the new address.")
    icon = "alternate_email"
    order = 60

    email = forms.EmailField(label=_("E-mail for the answer"), max_length=254, required=False)
    postal_address = forms.CharField(
        label=_("Postal address"),
        max_length=300,
        widget=forms.Textarea({"rows": 3}),
        required=False,
    )

    def prepare(self) -> None:
        self.initial = {"email": self.target.email, "postal_address": self.target.postal_address}
        if self.target.channel not in ELECTRONIC:
            del self.fields["email"]

    def perform(self) -> Text:
        readdress_complaint(
            complaint=self.target,
            email=self.cleaned_data.get("email", ""),
            postal_address=self.cleaned_data["postal_address"],
            by=self.user,
            now=self.now,
        )
        return _("The address has been changed.")


@action(Complaint)
class RecordPosting(Action[Complaint]):
    name = "complaint.post"
    title = _("Mark the letter as sent")
    intro = _("Do this once the printed answer has been posted or handed over.")
    not_offered = _("No letter is waiting to be sent.")
    icon = "outgoing_mail"
    order = 10

    @classmethod
    def offered(cls, target: Complaint, now: datetime) -> bool:
        return target.awaits_posting

    def perform(self) -> Text:
        record_posting(complaint=self.target, by=self.user, now=self.now)
        return _("Letter sent")
