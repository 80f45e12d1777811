"""What supervisors can do to staff accounts."""

from datetime import datetime

from django import forms
from django.utils.translation import gettext_lazy as _

from portal.backoffice.frame import (
    SUPERVISORS,
    Action,
    Done,
    Text,
    action,
    list_action,
)
from portal.backoffice.models import Role, Staff
from portal.backoffice.signin.lock_out import is_locked
from portal.backoffice.team import members

SAVED = _("The account has been changed.")


def _role_field() -> forms.Field:
    return forms.TypedChoiceField(
        label=_("Role"), choices=Role.choices, coerce=Role, widget=forms.RadioSelect
    )


def _email_field() -> forms.Field:
    help_text = _("Optional. Reminders of deadlines are sent to it.")
    return forms.EmailField(label=_("E-mail"), required=False, help_text=help_text)


def _password_field() -> forms.Field:
    return forms.CharField(
        label=_("Temporary password"),
        help_text=_("At least 12 characters. It must be changed at the next sign-in."),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )


@list_action(Staff)
class Add(Action[None]):
    name = "member.add"
    title = _("Add a member of staff")
    icon = "person_add"
    roles = SUPERVISORS

    full_name = forms.CharField(label=_("Full name"), max_length=members.LONGEST_NAME)
    username = forms.CharField(label=_("User name"))
    email = _email_field()
    role = _role_field()
    password = _password_field()

    def perform(self) -> Done:
        given = self.cleaned_data
        member = members.add_member(
            username=given["username"],
            name=given["full_name"],
            email=given["email"],
            role=given["role"],
            password=given["password"],
            by=self.staff,
        )
        return Done(_("The account is ready. Pass the password on in person."), member)


class MemberAction(Action[Staff]):
    roles = SUPERVISORS

    @classmethod
    def offered(cls, target: Staff, now: datetime) -> bool:
        return target.user.is_active


@action(Staff)
class Unlock(MemberAction):
    name = "member.unlock"
    title = _("Unlock")
    intro = _("The failed sign-ins are forgotten. The password and the app stay as they are.")

    @classmethod
    def offered(cls, target: Staff, now: datetime) -> bool:
        return is_locked(target.user.username, now=now)

    def perform(self) -> Text:
        members.unlock_member(member=self.target, by=self.staff)
        return SAVED


@action(Staff)
class ChangeDetails(MemberAction):
    name = "member.change_details"
    title = _("Change the name or e-mail")

    full_name = forms.CharField(label=_("Full name"), max_length=members.LONGEST_NAME)
    email = _email_field()

    def prepare(self) -> None:
        self.initial.update(full_name=self.target.user.first_name, email=self.target.user.email)

    def perform(self) -> Text:
        name, email = self.cleaned_data["full_name"], self.cleaned_data["email"]
        members.change_details(member=self.target, name=name, email=email, by=self.staff)
        return SAVED


@action(Staff)
class ChangeRole(MemberAction):
    name = "member.change_role"
    title = _("Change the role")

    role = _role_field()

    def prepare(self) -> None:
        self.initial["role"] = self.target.role

    def perform(self) -> Text:
        members.change_role(member=self.target, role=self.cleaned_data["role"], by=self.staff)
        return SAVED


@action(Staff)
class ResetPassword(MemberAction):
    name = "member.reset_password"
    title = _("Reset the password")

    password = _password_field()

    def perform(self) -> Text:
        password = self.cleaned_data["password"]
        members.reset_password(member=self.target, password=password, by=self.staff)
        return SAVED


@action(Staff)
class ResetDevice(MemberAction):
    name = "member.reset_device"
    title = _("Reset the app")
    intro = _(
        "Make sure who is asking. This signs them out, and whoever next gives their password "
        "sets up a new app."
    )

    def perform(self) -> Text:
        members.reset_device(member=self.target, by=self.staff)
        return SAVED


@action(Staff)
class SwitchOff(MemberAction):
    name = "member.switch_off"
    title = _("Switch the account off")
    intro = _("This signs them out at once. What they did stays in the staff log.")

    def perform(self) -> Text:
        members.switch_member(member=self.target, on=False, by=self.staff)
        return SAVED


@action(Staff)
class SwitchOn(MemberAction):
    name = "member.switch_on"
    title = _("Switch the account on")
    intro = _("The old password works again, and the next sign-in sets up a new app.")

    @classmethod
    def offered(cls, target: Staff, now: datetime) -> bool:
        return not target.user.is_active

    def perform(self) -> Text:
        members.switch_member(member=self.target, on=True, by=self.staff)
        return SAVED
