"""Taking a request down at the desk or on the phone."""

from datetime import datetime
from typing import ClassVar

from django.utils.translation import gettext_lazy as _

from accounts.services.fees import listed_fee
from accounts.services.models import Request
from accounts.services.requests import place_request
from accounts.subscribers.models import Line
from portal.backoffice.frame import (
    Action,
    Done,
    Facts,
    action,
)
from portal.pages.services.forms import FORMS, RequestForm
from portal.pages.services.offers import requests_open_to


class TakeRequest(Action[Line]):
    """For somebody who cannot sign in, as when the card is lost."""

    kind: ClassVar[Request.Kind]
    intro = _("First check who you are talking to, and tell them the fee.")
    icon = "sim_card"
    order = 70
    check_step = True

    @classmethod
    def offered(cls, target: Line, now: datetime) -> bool:
        return cls.kind in requests_open_to(target, now)

    def prepare(self) -> None:
        self.fields.update(self._questions().fields)

    def summary(self) -> Facts:
        fee = listed_fee(self.target, self.kind, now=self.now)
        return [*FORMS[self.kind].facts(self._answers()), (_("Fee for the service"), fee.price)]

    def perform(self) -> Done:
        request = place_request(
            line=self.target,
            kind=self.kind,
            answers=self._answers(),
            agreed=listed_fee(self.target, self.kind, now=self.now).price,
            by=self.user.username,
            now=self.now,
        )
        return Done(_("The request has been taken down."), request)

    def _questions(self) -> RequestForm:
        return FORMS[self.kind](self.data, line=self.target, now=self.now)

    def _answers(self) -> dict[str, str]:
        questions = self._questions()
        questions.full_clean()
        return questions.answers()


@action(Line)
class TakeSimSwap(TakeRequest):
    kind = Request.Kind.SIM_SWAP
    name = "line.ask_sim_swap"
    title = kind.label


@action(Line)
class TakeDuplicate(TakeRequest):
    kind = Request.Kind.DUPLICATE
    name = "line.ask_duplicate"
    title = kind.label


@action(Line)
class TakeTransfer(TakeRequest):
    kind = Request.Kind.TRANSFER
    name = "line.ask_transfer"
    title = kind.label


@action(Line)
class TakeActivation(TakeRequest):
    kind = Request.Kind.ACTIVATION
    name = "line.ask_activation"
    title = kind.label


@action(Line)
class TakeMove(TakeRequest):
    kind = Request.Kind.MOVE
    name = "line.ask_move"
    title = kind.label
