"""A postpaid line's plan, and the numbers on it."""

from datetime import datetime
from typing import cast

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.charging.opening import open_member
from accounts.postpaid.changing import change_plan, draft_change, plans_that_fit
from accounts.postpaid.members import check_joining, remove_member
from accounts.postpaid.queries import members_of, standing_of
from accounts.postpaid.seats import load_rooms
from accounts.subscribers.models import Line
from portal.backoffice.frame import Action, Column, Facts, Panel, Table, Text, action, panel
from portal.members import put_on_plan
from portal.pages import formats
from portal.pages.fields import PhoneField, as_field_error
from portal.pages.plan.cards import card_of
from portal.pages.plan.forms import KEEP, months_of, offer_plans
from portal.pages.plan.parts import has_plans
from rating.home import day_of, first_of_next_month
from rating.numbers import spaced

_MEMBER_COLUMNS = [
    Column(_("Number"), "line"),
    Column(_("Subscriber"), "line.subscriber.name"),
    Column(_("Joined the plan"), "start_date"),
    Column(_("Leaves the plan"), "end_date"),
]


@panel(Line, order=10)
def plan(line: Line, now: datetime) -> Panel | None:
    if not has_plans(line):
        return None
    today = day_of(now)
    standing, members = standing_of(line, today), list(members_of(line, today))
    facts: list[tuple[Text, object]] = []
    if standing.membership:
        facts.append((_("Account holder"), standing.holder))
    if standing.subscription:
        card = card_of(standing.subscription, today)
        facts += [(_("Plan"), card.name), (_("Monthly fee"), card.monthly)]
        facts.append((_("Contract"), card.contract))
    if upcoming := standing.upcoming:
        label = _("Plan from %(day)s") % {"day": formats.day(upcoming.start_date)}
        facts.append((label, card_of(upcoming, upcoming.start_date).name))
    text = "" if standing.subscription else _("This line pays the base rates.")
    table = Table(_MEMBER_COLUMNS, members) if members else None
    return Panel(_("Plan"), text=text, facts=facts, table=table)


@action(Line)
class ChangePlan(Action[Line]):
    name = "line.change_plan"
    title = _("Change the plan")
    icon = "swap_horiz"
    check_step = True

    plan = forms.ChoiceField(label=_("Plan"))
    contract = forms.ChoiceField(label=_("Contract"), initial=KEEP, widget=forms.RadioSelect)

    @classmethod
    def offered(cls, target: Line, now: datetime) -> bool:
        return has_plans(target) and not target.memberships.filter(end_date=None).exists()

    def prepare(self) -> None:
        today = day_of(self.now)
        standing = standing_of(self.target, today)
        current = None if standing.membership else standing.subscription
        plans = plans_that_fit(self.target, now=self.now)
        offer_plans(self, plans, current, first_of_next_month(today))

    def clean(self) -> None:
        if not self.errors:
            plan_id, months = self.cleaned_data["plan"], months_of(self.cleaned_data["contract"])
            with as_field_error():
                self.draft = draft_change(
                    line=self.target, plan_id=plan_id, months=months, now=self.now
                )

    def summary(self) -> Facts:
        card = card_of(self.draft, self.draft.start_date)
        return [
            (_("Plan from %(day)s") % {"day": formats.day(self.draft.start_date)}, card.name),
            (_("Contract"), card.contract),
            (_("Monthly fee"), card.monthly),
        ]

    def perform(self) -> str:
        months = months_of(self.cleaned_data["contract"])
        new = change_plan(line=self.target, plan_id=self.draft.plan_id, months=months, now=self.now)
        return _("The plan changes on %(day)s.") % {"day": formats.day(new.start_date)}


@action(Line)
class AddMember(Action[Line]):
    name = "line.add_member"
    title = _("Add a number to the plan")
    intro = _(
        "The holder will pay for it, see its history and change its settings. "
        "A number that is already open joins only if its subscriber agrees."
    )
    icon = "group_add"
    check_step = True

    number = PhoneField(label=_("Number"), help_text=_("One that is not open yet will be opened."))
    user_name = forms.CharField(
        label=_("Who will use a new number"), max_length=200, required=False
    )

    @classmethod
    def offered(cls, target: Line, now: datetime) -> bool:
        room = has_plans(target) and load_rooms([target], day_of(now)).get(target.number)
        return bool(room and room.free > 0)

    def clean_number(self) -> str:
        number: str = self.cleaned_data["number"]
        self.known, self.start = Line.objects.filter(number=number).first(), day_of(self.now)
        if self.known:
            with as_field_error():
                self.start = check_joining(holder=self.target, line=self.known, now=self.now)
        return number

    def summary(self) -> Facts:
        known = self.known
        facts: list[tuple[Text, object]] = [
            (_("Account holder"), self.target),
            (_("Number"), known or spaced(self.cleaned_data["number"])),
            (_("Subscriber"), known.subscriber.name if known else self.cleaned_data["user_name"]),
            (_("Opens a new line"), not known),
            (_("Joins the plan"), self.start),
        ]
        if known and known.subscriber_id == self.target.subscriber_id:
            apart = _("This number will show only itself. The holder is signed out everywhere.")
            facts.append((_("Signing in"), apart))
        return facts

    def perform(self) -> str:
        holder, number = self.target, self.cleaned_data["number"]
        if self.known:
            put_on_plan(holder=holder, line=self.known, now=self.now)
        else:
            open_member(
                holder=holder, number=number, name=self.cleaned_data["user_name"], now=self.now
            )
        words = {"number": spaced(number), "day": formats.day(self.start)}
        return _("%(number)s is on the plan from %(day)s.") % words


@action(Line)
class RemoveMember(Action[Line]):
    name = "line.remove_member"
    title = _("Take a number off the plan")
    intro = _("It leaves when the month ends, and then pays the base rates on a bill of its own.")
    icon = "group_remove"
    check_step = True

    number = forms.ChoiceField(label=_("Number"), widget=forms.RadioSelect)

    @classmethod
    def offered(cls, target: Line, now: datetime) -> bool:
        return has_plans(target) and target.members.filter(end_date=None).exists()

    def prepare(self) -> None:
        members = members_of(self.target, day_of(self.now)).filter(end_date=None)
        choices = [(each.line.number, str(each.line)) for each in members]
        cast("forms.ChoiceField", self.fields["number"]).choices = choices

    def perform(self) -> str:
        line = Line.objects.get(number=self.cleaned_data["number"])
        leaves = remove_member(holder=self.target, line=line, now=self.now)
        words = {"number": str(line), "day": formats.day(leaves)}
        return _("%(number)s leaves the plan on %(day)s.") % words
