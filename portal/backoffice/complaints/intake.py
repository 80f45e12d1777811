"""Logging a complaint that came by e-mail, by letter, in person or by phone."""

from datetime import datetime
from typing import TypeVar

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.complaints.deadlines import BILLING_DAYS
from accounts.complaints.disputes import is_charge
from accounts.complaints.filing import file_complaint
from accounts.complaints.models import Channel, Complaint, Kind
from accounts.complaints.words import charge_in_words
from accounts.ledger.models import Entry
from accounts.subscribers.models import Line
from portal.backoffice.frame import Action, Done, Panel, action, list_action
from portal.pages.complaints.forms import FilesField
from portal.pages.fields import AmountField, PhoneField
from rating.home import day_of

T = TypeVar("T")


class _Log(Action[T]):
    title = _("Log a complaint")
    icon = "gavel"

    kind = forms.ChoiceField(
        label=_("Kind"),
        help_text=_("To attach a charge, open it in the ledger and log the complaint there."),
        choices=Kind.choices,
        widget=forms.RadioSelect,
    )
    channel = forms.ChoiceField(
        label=_("How it was made"),
        choices=[choice for choice in Channel.choices if choice[0] != Channel.PORTAL],
        widget=forms.RadioSelect,
    )
    received_date = forms.DateField(
        label=_("Day of receipt"),
        help_text=_("The deadline runs from this day."),
        widget=forms.DateInput({"type": "date", "class": "short"}, format="%Y-%m-%d"),
    )
    text = forms.CharField(label=_("The complaint"), widget=forms.Textarea({"rows": 6}))
    claimed = AmountField(
        label=_("Amount claimed"), help_text=_("Only for a billing complaint."), required=False
    )
    email = forms.EmailField(
        label=_("E-mail for the answer"),
        help_text=_("Only for a complaint made by e-mail."),
        max_length=254,
        required=False,
    )
    postal_address = forms.CharField(
        label=_("Postal address"),
        max_length=300,
        widget=forms.Textarea({"rows": 3}),
        required=False,
    )
    uploads = FilesField()

    def prepare(self) -> None:
        self.initial.setdefault("received_date", day_of(self.now))
        self.fields["email"].required = self.data.get("channel") == Channel.EMAIL

    def clean(self) -> None:
        given = self.cleaned_data
        is_billing = given.get("kind", Kind.BILLING) == Kind.BILLING
        if given.get("email") and given.get("channel") != Channel.EMAIL:
            self.add_error("email", _("Only an electronic complaint is answered by e-mail."))
        if given.get("claimed") and not is_billing:
            self.add_error("claimed", _("Only for a billing complaint."))
        received_date = given.get("received_date", day_of(self.now))
        if is_billing and (day_of(self.now) - received_date).days > BILLING_DAYS:
            self._ask_if_meant()

    def _ask_if_meant(self) -> None:
        """A slip in the date would otherwise pay the claim out."""
        self.fields["is_meant"] = forms.BooleanField(label=_("The day of receipt is right"))
        if not self.data.get("is_meant"):
            words = _("Its deadline has passed, so logging it upholds it and refunds the claim.")
            self.add_error("is_meant", words)

    def file_on(self, line: Line, entry: Entry | None = None) -> Done:
        given = {name: value for name, value in self.cleaned_data.items() if name != "line"}
        limit = self.staff.money_limit
        filed = file_complaint(
            line=line, entry=entry, by=self.user, limit=limit, now=self.now, **given
        )
        message = _("Complaint %(reference)s is logged. Its confirmation is ready to print.")
        return Done(message % {"reference": filed.reference}, filed)


@list_action(Complaint)
class Log(_Log[None]):
    name = "complaint.log"

    line = PhoneField(label=_("Phone number"))
    field_order = ["line"]

    def clean_line(self) -> Line:
        if line := Line.objects.filter(number=self.cleaned_data["line"]).first():
            return line
        raise forms.ValidationError(_("No line has this number."))

    def perform(self) -> Done:
        return self.file_on(self.cleaned_data["line"])


@action(Line)
class LogOnLine(_Log[Line]):
    name = "line.complain"
    order = 20

    def perform(self) -> Done:
        return self.file_on(self.target)


@action(Entry)
class LogOnCharge(_Log[Entry]):
    name = "entry.dispute"
    not_offered = _("This entry is not a charge, so it cannot be disputed.")

    @classmethod
    def offered(cls, target: Entry, now: datetime) -> bool:
        return is_charge(target)

    def prepare(self) -> None:
        super().prepare()
        del self.fields["kind"]
        self.fields["claimed"].help_text = _(
            "In złoty. Leave it empty to ask for the whole charge."
        )

    def panels(self) -> list[Panel]:
        return [Panel(_("Disputed charge"), text=charge_in_words(self.target))]

    def perform(self) -> Done:
        return self.file_on(self.target.line, self.target)
