from django.utils.translation import gettext_lazy, ngettext

from accounts.notices.kinds import Channel, Message


class SignInCode(Message, frozen=True):
    kind = "sign_in_code"
    title = gettext_lazy("Sign-in code")
    urgent = True
    secret = True

    code: str
    minutes: int

    def text(self) -> str:
        return ngettext(
            "Your sign-in code: %(code)s. It works for %(minutes)d minute. Never share it.",
            "Your sign-in code: %(code)s. It works for %(minutes)d minutes. Never share it.",
            self.minutes,
        ) % {"code": self.code, "minutes": self.minutes}

    def __repr__(self) -> str:
        return "SignInCode(...)"


class ConfirmEmail(Message, frozen=True):
    kind = "confirm_email"
    title = gettext_lazy("Confirm your e-mail")
    channels = (Channel.EMAIL,)
    urgent = True
    secret = True

    url: str
    hours: int

    def text(self) -> str:
        words = ngettext(
            "To get our messages at this address, open the link within %(hours)d hour and sign"
            " in. If you did not ask for this, do nothing.",
            "To get our messages at this address, open the link within %(hours)d hours and sign"
            " in. If you did not ask for this, do nothing.",
            self.hours,
        ) % {"hours": self.hours}
        return f"{words}\n\n{self.url}"
