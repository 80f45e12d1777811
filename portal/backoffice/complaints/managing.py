"""Extending a deadline, and handing a complaint over."""

from datetime import datetime

from django import forms
from django.contrib.auth.models import User
from django.utils.translation import gettext_lazy as _

from accounts.complaints import handling
from accounts.complaints.models import Complaint
from portal.backoffice.complaints.columns import name_of
from portal.backoffice.complaints.deciding import OnOpenComplaint
from portal.backoffice.frame import DESK, Panel, Text, action
from portal.pages import formats
from rating.home import day_of


@action(Complaint)
class Extend(OnOpenComplaint):
    name = "complaint.extend"
    title = _("Extend the deadline")
    intro = _("This can be done once, in a special case.")
    not_offered = _("The deadline of this complaint cannot be extended.")
    icon = "more_time"
    order = 20

    reason = forms.CharField(
        label=_("Reason"),
        help_text=_("The subscriber gets this by SMS."),
        max_length=handling.LONGEST_REASON,
        widget=forms.Textarea({"rows": 3}),
    )

    @classmethod
    def offered(cls, target: Complaint, now: datetime) -> bool:
        return target.is_open and not handling.refusal_to_extend(target, day_of(now))

    def panels(self) -> list[Panel]:
        facts = [
            (_("Deadline"), self.target.due_date),
            (_("After the extension"), self.target.longest_due_date),
        ]
        return [Panel(_("Details"), facts=facts), *super().panels()]

    def perform(self) -> Text:
        reason = self.cleaned_data["reason"]
        handling.extend_complaint(complaint=self.target, reason=reason, by=self.user, now=self.now)
        return _("The deadline is now %(day)s.") % {"day": formats.day(self.target.due_date)}


class _ColleagueField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: User) -> str:
        return name_of(obj)


@action(Complaint)
class Assign(OnOpenComplaint):
    name = "complaint.assign"
    title = _("Choose the owner")
    icon = "person"
    order = 40

    owner = _ColleagueField(
        User.objects.filter(is_active=True, staff__role__in=DESK).order_by("username"),
        label=_("Owner"),
        empty_label=_("Nobody"),
        required=False,
    )

    def prepare(self) -> None:
        self.initial.setdefault("owner", self.user.pk)

    def perform(self) -> Text:
        owner = self.cleaned_data["owner"]
        handling.assign_complaint(complaint=self.target, owner=owner, by=self.user, now=self.now)
        return _("The owner has been changed.")
