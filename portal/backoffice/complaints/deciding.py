"""Answering a complaint."""

from datetime import datetime
from decimal import Decimal

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.complaints import disputes, handling, holds
from accounts.complaints.models import Complaint, Outcome
from portal.backoffice.complaints.answers import GAP, fill_in, templates_for
from portal.backoffice.complaints.panels import answer_templates, evidence, timeline, what_was_said
from portal.backoffice.frame import Action, Facts, Panel, Text, action
from portal.pages.fields import AmountField, as_field_error
from rating.money import ZERO


def _outcomes(*offered: Outcome) -> forms.ChoiceField:
    choices = [(outcome.value, outcome.label) for outcome in offered]
    return forms.ChoiceField(label=_("Outcome"), choices=choices, widget=forms.RadioSelect)


class OnOpenComplaint(Action[Complaint]):
    not_offered = _("This complaint has already been answered.")

    @classmethod
    def offered(cls, target: Complaint, now: datetime) -> bool:
        return target.is_open

    def panels(self) -> list[Panel]:
        return [*what_was_said(self.target, self.now), timeline(self.target, self.now)]


@action(Complaint)
class Answer(OnOpenComplaint):
    name = "complaint.answer"
    title = _("Give the answer")
    icon = "task_alt"
    order = 10
    check_step = True

    outcome = _outcomes(Outcome.UPHELD, Outcome.PARTLY, Outcome.REJECTED)
    refund = AmountField(label=_("Partial refund"), help_text=_("In złoty, with VAT."))
    text = forms.CharField(
        label=_("Our reasons"),
        help_text=_(
            "The outcome, the refund and the subscriber's further rights are added for you."
        ),
        widget=forms.Textarea({"rows": 12}),
    )

    def prepare(self) -> None:
        self.fields["refund"].required = self.data.get("outcome") == Outcome.PARTLY
        if not self.target.claimed:
            self.fields["outcome"] = _outcomes(Outcome.UPHELD, Outcome.REJECTED)
            del self.fields["refund"]
        if template := templates_for(self.target).get(self.initial.get("template", "")):
            self.initial = {"outcome": template.outcome, "text": fill_in(template, self.target)}

    def panels(self) -> list[Panel]:
        drafts = None if self.is_bound else answer_templates(self.target, self.now)
        return [*filter(None, [drafts]), *super().panels(), *evidence(self.target, self.now)]

    def clean_text(self) -> str:
        text: str = self.cleaned_data["text"]
        if GAP in text:
            raise forms.ValidationError(
                _("Fill in the place that is marked %(gap)s.") % {"gap": GAP}
            )
        return text

    def clean_refund(self) -> Decimal | None:
        refund: Decimal | None = self.cleaned_data["refund"]
        if refund is None:
            return None
        if self.cleaned_data.get("outcome") != Outcome.PARTLY:
            raise forms.ValidationError(_("Give an amount only when you uphold in part."))
        with as_field_error():
            return disputes.part_of(disputes.most_to_refund(self.target), refund)

    def summary(self) -> Facts:
        complaint = self.target
        return [
            (_("Outcome"), Outcome(self.cleaned_data["outcome"]).label),
            (_("To be refunded"), self._to_refund()),
            (_("The answer goes"), complaint.email or _("As a letter, also in the portal")),
            (_("Our reasons"), self.cleaned_data["text"]),
        ]

    def perform(self) -> Text:
        handling.answer_complaint(
            complaint=self.target,
            upheld=self.cleaned_data["outcome"] != Outcome.REJECTED,
            refund=self.cleaned_data.get("refund"),
            text=self.cleaned_data["text"],
            by=self.user,
            limit=self.staff.money_limit,
            now=self.now,
        )
        if self.target.awaits_posting:
            return _("The answer is in the portal. Now print the letter and send it.")
        return _("The answer has been given.")

    def _to_refund(self) -> Decimal:
        if self.cleaned_data["outcome"] == Outcome.REJECTED:
            return ZERO
        if not self.target.is_billing:
            return holds.surcharges_at_stake(self.target)
        return self.cleaned_data.get("refund") or disputes.most_to_refund(self.target)
