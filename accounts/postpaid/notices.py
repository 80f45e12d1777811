from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.notices.kinds import Channel, Message
from accounts.subscribers.words import language, say_day
from rating.numbers import spaced
from rating.prices import Text
from rating.wording import money


class PlanMessage(Message, frozen=True):
    link = "plan"
    channels = (Channel.SMS, Channel.EMAIL)

    plan: Text
    monthly: Decimal
    day: date

    def fill(self, words: str) -> str:
        fee = money(self.monthly)
        return words % {"plan": self.plan.say(language()), "fee": fee, "day": say_day(self.day)}


class TermEnding(PlanMessage, frozen=True):
    kind = "contract_ending"
    title = gettext_lazy("Your contract's fixed term ends soon")

    def text(self) -> str:
        return self.fill(
            _(
                "Your contract's fixed term ends on %(day)s. %(plan)s then goes on at the same "
                "%(fee)s a month, with no new commitment."
            )
        )


class PlanChanged(PlanMessage, frozen=True):
    kind = "plan_changed"
    title = gettext_lazy("Your plan is changing")

    def text(self) -> str:
        return self.fill(_("From %(day)s your plan is %(plan)s, at %(fee)s a month."))


class MemberMessage(Message, frozen=True):
    link = "plan"

    member: str
    holder: str
    day: date

    def fill(self, words: str) -> str:
        numbers = {"member": spaced(self.member), "holder": spaced(self.holder)}
        return words % {**numbers, "day": say_day(self.day)}


class MemberJoined(MemberMessage, frozen=True):
    kind = "member_joined"
    title = gettext_lazy("A number has joined the plan")

    def text(self) -> str:
        return self.fill(
            _(
                "From %(day)s, %(member)s is on the plan and the bill of %(holder)s, whose holder "
                "can see its history and change its settings."
            )
        )


class MemberLeft(MemberMessage, frozen=True):
    kind = "member_left"
    title = gettext_lazy("A number is leaving the plan")

    def text(self) -> str:
        return self.fill(
            _(
                "From %(day)s, %(member)s is no longer on the plan of %(holder)s. It then pays "
                "the base rates, on a bill of its own."
            )
        )
