"""Completing a service request, which takes its fee, or turning it down."""

from datetime import datetime
from typing import ClassVar, TypedDict

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.charging.moving import activate_number, move_to_postpaid
from accounts.services.fees import find_fee
from accounts.services.models import Request
from accounts.services.requests import FAULTY_SIM_FEE, refuse_request, send_duplicate, swap_sim
from accounts.subscribers.models import Line, Subscriber
from portal.backoffice.frame import Action, Done, Facts, Panel, Text, action
from portal.backoffice.services.requests import answers
from portal.pages.fields import PhoneField
from portal.transfers import transfer_line

Kind = Request.Kind
_DONE = _("The request is done, and the subscriber has been told.")


class Closing(TypedDict):
    request: Request
    reply: str
    by: str
    now: datetime


class Decision(Action[Request]):
    kinds: ClassVar[list[Request.Kind]] = list(Kind)

    @classmethod
    def offered(cls, target: Request, now: datetime) -> bool:
        return target.state == Request.State.OPEN and target.kind in cls.kinds

    def panels(self) -> list[Panel]:
        return [answers(self.target, self.now)]

    def closing(self) -> Closing:
        reply = self.cleaned_data["reply"]
        return Closing(request=self.target, reply=reply, by=self.user.username, now=self.now)


class Completion(Decision):
    title = _("Complete the request")
    icon = "task_alt"
    order = 10
    check_step = True

    reply = forms.CharField(label=_("Note for the subscriber"), max_length=500, required=False)

    def summary(self) -> Facts:
        return [*super().summary(), (_("Fee for the service"), self.fee())]

    def fee(self) -> object:
        return self.target.fee


@action(Request)
class SwapSim(Completion):
    name = "service_request.swap_sim"
    kinds = [Kind.SIM_SWAP]
    intro = _("Swap the card in the network first. This also lifts a theft block.")

    our_fault = forms.BooleanField(label=_("The fault was ours"), required=False)

    def fee(self) -> object:
        if_faulty = find_fee(self.target.line, FAULTY_SIM_FEE, now=self.now)
        return if_faulty.price if if_faulty and self.cleaned_data["our_fault"] else self.target.fee

    def perform(self) -> Text:
        swap_sim(our_fault=self.cleaned_data["our_fault"], **self.closing())
        return _DONE


@action(Request)
class SendDuplicate(Completion):
    name = "service_request.send_duplicate"
    kinds = [Kind.DUPLICATE]
    intro = _("Print and post the document first.")

    def perform(self) -> Text:
        send_duplicate(**self.closing())
        return _DONE


@action(Request)
class Transfer(Completion):
    name = "service_request.transfer"
    kinds = [Kind.TRANSFER]
    intro = _("Check who both people are first. The old subscriber loses access at once.")

    to = PhoneField(
        label=_("A number that the new subscriber already has with us"),
        help_text=_("Whoever holds the transferred card will see that number too. Optional."),
        required=False,
    )

    def clean_to(self) -> Subscriber | None:
        if not (number := self.cleaned_data["to"]):
            return None
        if line := Line.objects.filter(number=number).first():
            return line.subscriber
        raise forms.ValidationError(_("No line has this number."))

    def perform(self) -> Text:
        transfer_line(to=self.cleaned_data["to"], **self.closing())
        return _DONE


@action(Request)
class Activate(Completion):
    name = "service_request.activate"
    kinds = [Kind.ACTIVATION]

    number = PhoneField(label=_("The number to activate"))

    def prepare(self) -> None:
        self.fields["number"].initial = self.target.answers.get("number")

    def perform(self) -> Done:
        return Done(_DONE, activate_number(number=self.cleaned_data["number"], **self.closing()))


@action(Request)
class Move(Completion):
    name = "service_request.move"
    kinds = [Kind.MOVE]
    intro = _("Have the contract signed first. The tariff changes at once and for good.")

    def perform(self) -> Text:
        move_to_postpaid(**self.closing())
        return _DONE


@action(Request)
class Refuse(Decision):
    name = "service_request.refuse"
    title = _("Turn the request down")
    icon = "block"

    reply = forms.CharField(
        label=_("Reason"), max_length=500, help_text=_("The subscriber will read it.")
    )

    def perform(self) -> Text:
        refuse_request(**self.closing())
        return _("The request has been turned down.")
