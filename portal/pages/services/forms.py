"""The questions of each request. The back office asks the same ones."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from decimal import Decimal
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from accounts.charging.moving import postpaid_tariffs
from accounts.postpaid.plans import plans_on_offer
from accounts.services.forwarding import FORWARDS
from accounts.services.models import Request, Setting
from accounts.subscribers.models import Line
from accounts.subscribers.tariffs import catalogue
from accounts.subscribers.words import say
from portal.pages import formats
from portal.pages.fields import PhoneField
from rating.home import day_of

Kind = Request.Kind
Facts = list[tuple[str, str]]


class ForwardingForm(forms.Form):
    setting = forms.ChoiceField(
        label=_("Which calls?"),
        choices=[(each.value, each.label) for each in FORWARDS],
        initial=Setting.FORWARD_ALWAYS.value,
        widget=forms.RadioSelect,
    )
    number = forms.CharField(
        label=_("Forward them to"), max_length=40, widget=forms.TelInput({"class": "digits"})
    )


def _address() -> forms.CharField:
    return forms.CharField(
        label=_("Where should we send it?"),
        max_length=300,
        widget=forms.Textarea({"rows": 3, "autocomplete": "street-address"}),
    )


class RequestForm(forms.Form):
    """Its cleaned data are the request's answers."""

    kind: ClassVar[Request.Kind]

    def __init__(self, data: Any = None, *, line: Line, now: datetime) -> None:
        super().__init__(data)
        self.line, self.now = line, now
        self.prepare()

    def prepare(self) -> None:
        """Set the choices that depend on the line."""

    def answers(self) -> dict[str, str]:
        return dict(self.cleaned_data)

    @classmethod
    def facts(cls, answers: Mapping[str, str]) -> Facts:
        given = ((field, answers.get(name, "")) for name, field in cls.base_fields.items())
        return [
            (str(field.label), str(dict(getattr(field, "choices", ())).get(answer, answer)))
            for field, answer in given
            if answer
        ]


class SimSwapForm(RequestForm):
    kind = Kind.SIM_SWAP
    reason = forms.ChoiceField(
        label=_("Why do you need a new card?"),
        choices=[
            ("lost", _("It was lost or stolen")),
            ("other", _("I damaged it, or need another size")),
            ("faulty", _("It stopped working by itself")),
        ],
        widget=forms.RadioSelect,
    )
    address = _address()


class DuplicateForm(RequestForm):
    kind = Kind.DUPLICATE
    document = forms.ChoiceField(label=_("Which document?"))
    address = _address()

    def prepare(self) -> None:
        invoices = self.line.invoices.filter(subscriber=self.line.subscriber_id).order_by("-pk")
        field = self.fields["document"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [
            *((each.number, f"{each} ({formats.month(each.month_date)})") for each in invoices),
            ("contract", _("The contract")),
        ]

    @classmethod
    def facts(cls, answers: Mapping[str, str]) -> Facts:
        named = {"document": str(_("The contract"))} if answers["document"] == "contract" else {}
        return super().facts({**answers, **named})


class TransferForm(RequestForm):
    kind = Kind.TRANSFER
    name = forms.CharField(label=_("The new subscriber's name"), max_length=200)
    email = forms.EmailField(label=_("The new subscriber's e-mail"), max_length=254)


class ActivationForm(RequestForm):
    kind = Kind.ACTIVATION
    number = PhoneField(
        label=_("The number to activate"),
        help_text=_("It is on the starter pack. Leave it empty and we will choose one."),
        required=False,
    )
    address = _address()


class MoveForm(RequestForm):
    kind = Kind.MOVE
    offer = forms.ChoiceField(label=_("Tariff and plan"))

    def prepare(self) -> None:
        field = self.fields["offer"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [("", _("Choose…")), *self._offers()]

    def answers(self) -> dict[str, str]:
        tariff, plan_id, months = self.cleaned_data["offer"].split("|")
        answers = {"tariff": tariff, "plan": plan_id, "months": months}
        if plan := plans_on_offer(catalogue()[tariff], day_of(self.now)).get(plan_id):
            answers["monthly"] = str(plan.monthly[int(months)])
            answers["activation"] = str(plan.activation)
            answers |= {"plan_pl": plan.name.pl, "plan_en": plan.name.en}
        return answers

    @classmethod
    def facts(cls, answers: Mapping[str, str]) -> Facts:
        tariff = catalogue().get(answers["tariff"])
        facts = [(_("Tariff"), tariff.name if tariff else answers["tariff"])]
        if "monthly" in answers:
            name, term = answers[f"plan_{formats.language()}"], _term(int(answers["months"]))
            facts += [
                (_("Tariff and plan"), f"{name}, {term}"),
                (_("Each month"), formats.money(Decimal(answers["monthly"]))),
                (_("The plan's activation, once"), formats.money(Decimal(answers["activation"]))),
            ]
        return [(str(label), value) for label, value in facts]

    def _offers(self) -> Iterator[tuple[str, list[tuple[str, str]]]]:
        for tariff in postpaid_tariffs(now=self.now):
            yield tariff.name, [(f"{tariff.id}||0", f"{tariff.name}, {_('base rates, no plan')}")]
            for plan_id, plan in plans_on_offer(tariff, day_of(self.now)).items():
                name = say(plan.name)
                choices = [
                    (f"{tariff.id}|{plan_id}|{n}", f"{name}, {_term(n)}: {formats.money(fee)}")
                    for n, fee in plan.monthly.items()
                ]
                yield name, choices


def _term(months: int) -> str:
    if not months:
        return str(_("with no fixed term"))
    return ngettext("for %(count)s month", "for %(count)s months", months) % {"count": months}


FORMS: dict[str, type[RequestForm]] = {form.kind: form for form in RequestForm.__subclasses__()}
