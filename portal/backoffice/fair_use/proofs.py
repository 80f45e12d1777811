"""Requests for proof of residence or stable links, and what subscribers send."""

from datetime import datetime

from django import forms
from django.db.models import Q
from django.http import FileResponse, HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.fair_use.indicators import DAY
from accounts.fair_use.models import Proof, ProofFile, ProofRequest, RequestState
from accounts.fair_use.policy import policy_on
from accounts.fair_use.proofs import open_request_of, request_proof, would_bring_surcharges
from accounts.fair_use.verdicts import accept_proof, refuse_proof, withdraw_request
from accounts.subscribers.models import Line
from portal.backoffice import frame
from portal.backoffice.fair_use.evidence import present_panel
from portal.backoffice.frame import Action, Badge, Column, Done, Link, Option, Panel, Tile, action
from portal.downloads import stored_download
from portal.pages import formats
from rating.home import day_of

_STATES = {
    "open": Option(_("Not yet settled"), Q(closed_at=None)),
    "submitted": Option(RequestState.SUBMITTED.label, Q(state=RequestState.SUBMITTED)),
    "all": Option(_("All"), Q()),
}
_DATE = forms.DateInput({"type": "date"}, "%Y-%m-%d")


def _state(asked: ProofRequest) -> Badge:
    if asked.state == RequestState.WAITING and asked.is_missed:
        return Badge(_("Deadline missed"), "bad")
    tone: frame.Tone = "warn" if asked.state == RequestState.SUBMITTED else "plain"
    return Badge(asked.get_state_display(), tone)


@frame.screen(ProofRequest)
class Requests(frame.Screen):
    name = "proof_request"
    title = _("Requests for proof")
    icon = "home_pin"
    section = frame.Section.CUSTOMERS
    order = 62
    intro = _("Proof of residence in Poland or of stable links. Ask for it on a line's screen.")
    line_field = "line"
    ordering = ["due_date", "pk"]
    list_select_related = ["line"]
    list_filter = [frame.by_option(_("State"), "state", _STATES, default="open")]
    columns = [
        Column(_("Request for proof"), str),
        Column(_("Line"), "line"),
        Column(_("State"), _state),
        Column(_("Deadline"), "due_date"),
        Column(_("Surcharges if missed"), "brings_surcharges"),
    ]
    facts = [
        *columns[1:],
        Column(_("Request sent"), "requested_at"),
        Column(_("Asked by"), "requested_by"),
        Column(_("Who decided"), "closed_by"),
        Column(_("Case"), "case"),
    ]


@frame.panel(ProofRequest)
def what_was_sent(asked: ProofRequest, now: datetime) -> list[Panel | None]:
    return [*_proof_panels(asked), present_panel(asked.line, now)]


def _proof_panels(asked: ProofRequest) -> list[Panel]:
    proofs = asked.proofs.reverse().prefetch_related("files")
    return [Panel(_("The subscriber's declaration"), facts=_facts(proof)) for proof in proofs]


def _facts(proof: Proof) -> frame.Facts:
    files = proof.files.all()
    return [
        (_("When"), proof.submitted_at),
        (_("I declare that"), [proof.get_claim_display(), *proof.statement.splitlines()]),
        (_("A document"), [Link(f.name, reverse("admin:proof.file", args=[f.pk])) for f in files]),
        (_("Why it was refused"), proof.refusal),
    ]


@frame.page("proof-files/<int:file_id>/", name="proof.file")
def proof_file(request: HttpRequest, /, file_id: int) -> FileResponse:
    file = get_object_or_404(ProofFile, pk=file_id)
    frame.concerns(request, file.proof.request)
    return stored_download(file)


@action(Line)
class RequestProof(Action[Line]):
    name = "line.request_proof"
    title = _("Ask for proof of residence")
    icon = "home_pin"
    order = 70
    check_step = True

    due_date = forms.DateField(label=_("Deadline"), widget=_DATE)

    @classmethod
    def offered(cls, target: Line, now: datetime) -> bool:
        return bool(policy_on(target.tariff, day_of(now))) and open_request_of(target) is None

    def prepare(self) -> None:
        if terms := policy_on(self.target.tariff, day_of(self.now)):
            usual = max(terms.warning_days, terms.proof_days)
            self.initial.setdefault("due_date", day_of(self.now) + usual * DAY)
            earliest = formats.day(day_of(self.now) + terms.proof_days * DAY)
            self.fields["due_date"].help_text = _("No sooner than %(day)s.") % {"day": earliest}

    def summary(self) -> frame.Facts:
        at_stake = would_bring_surcharges(self.target, today=day_of(self.now))
        return [(_("Line"), self.target), *super().summary(), (_("Surcharges if missed"), at_stake)]

    def perform(self) -> Done:
        due = self.cleaned_data["due_date"]
        asked = request_proof(line=self.target, due_date=due, by=self.user.username, now=self.now)
        return Done(_("The subscriber has been asked for proof."), asked)


class Verdict(Action[ProofRequest]):
    @classmethod
    def offered(cls, target: ProofRequest, now: datetime) -> bool:
        return target.closed_at is None

    def panels(self) -> list[Panel]:
        return _proof_panels(self.target)


@action(ProofRequest)
class Accept(Verdict):
    name = "proof_request.accept"
    title = _("Accept the proof")
    intro = _("Also for proof that came on paper. Surcharges after that day are refunded.")
    icon = "check"
    order = 10

    shown_date = forms.DateField(label=_("The day on which we received it"), widget=_DATE)

    def prepare(self) -> None:
        proof = self.target.proofs.filter(refused_at=None).last()
        self.initial.setdefault("shown_date", day_of(proof.submitted_at if proof else self.now))

    def perform(self) -> Done:
        shown = self.cleaned_data["shown_date"]
        accept_proof(request=self.target, shown_date=shown, by=self.user.username, now=self.now)
        return Done(RequestState.ACCEPTED.label)


@action(ProofRequest)
class Refuse(Verdict):
    name = "proof_request.refuse"
    title = _("Refuse the proof")
    icon = "close"
    order = 20

    reason = forms.CharField(
        label=_("Reason"), max_length=200, help_text=_("The subscriber gets this by SMS.")
    )

    @classmethod
    def offered(cls, target: ProofRequest, now: datetime) -> bool:
        return target.state == RequestState.SUBMITTED

    def perform(self) -> Done:
        refuse_proof(request=self.target, reason=self.cleaned_data["reason"], now=self.now)
        return Done(_("The proof has been refused."))


@action(ProofRequest)
class Withdraw(Verdict):
    name = "proof_request.withdraw"
    title = _("Withdraw the request")
    intro = _("Any surcharges for missing proof stop now, and are not refunded.")
    icon = "undo"

    reason = forms.CharField(label=_("Reason"), max_length=200, help_text=_("Only staff see this."))

    def perform(self) -> Done:
        withdraw_request(request=self.target, by=self.user.username, now=self.now)
        return Done(RequestState.WITHDRAWN.label)


@frame.front(order=32)
def proofs_to_check(now: datetime) -> Tile:
    count = frame.capped_count(ProofRequest.objects.filter(state=RequestState.SUBMITTED))
    url = frame.list_url(ProofRequest, state="submitted")
    return Tile.waiting(RequestState.SUBMITTED.label, count, url=url)
