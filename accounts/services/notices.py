from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from accounts.notices.kinds import Message
from accounts.services.models import Request, Setting
from rating.numbers import spaced
from rating.wording import money


def describe_setting(setting: str, on: bool, number: str = "") -> str:
    words = {"setting": Setting(setting).label, "number": spaced(number)}
    if number:
        return _("%(setting)s: to %(number)s.") % words
    return (_("%(setting)s: switched on.") if on else _("%(setting)s: switched off.")) % words


class SettingChanged(Message, frozen=True):
    kind = "service_changed"
    title = gettext_lazy("A service setting has changed")
    link = "services"

    setting: str
    on: bool
    number: str

    def text(self) -> str:
        return describe_setting(self.setting, self.on, self.number)


class VoicemailOff(Message, frozen=True):
    kind = "voicemail_switched_off"
    title = gettext_lazy("Your voicemail is switched off")
    link = "services"

    months: int

    def text(self) -> str:
        return ngettext(
            "We have switched off your voicemail after %(months)s month without use. You can "
            "switch it on again for free.",
            "We have switched off your voicemail after %(months)s months without use. You can "
            "switch it on again for free.",
            self.months,
        ) % {"months": self.months}


class RequestMessage(Message, frozen=True):
    link = "services"

    reference: str
    request_kind: str
    fee: Decimal
    reply: str

    def words(self) -> dict[str, object]:
        what = Request.Kind(self.request_kind).label
        return {"reference": self.reference, "what": what, "fee": money(self.fee)}

    def body(self) -> str:
        return f"{self.text()}\n\n{self.reply}".strip()


class RequestTaken(RequestMessage, frozen=True):
    kind = "service_request_taken"
    title = gettext_lazy("We have your request")

    def text(self) -> str:
        message = _(
            "We have request %(reference)s: %(what)s. If it is not yours, contact us at once."
        )
        return message % self.words()


class RequestDone(RequestMessage, frozen=True):
    kind = "service_request_done"
    title = gettext_lazy("Your request is done")

    def text(self) -> str:
        return _("Request %(reference)s is done: %(what)s. Fee: %(fee)s.") % self.words()


class RequestRefused(RequestMessage, frozen=True):
    kind = "service_request_refused"
    title = gettext_lazy("We could not carry out your request")

    def text(self) -> str:
        message = _(
            "We have turned down request %(reference)s: %(what)s. There is no fee. The reason is "
            "in the portal."
        )
        return message % self.words()
