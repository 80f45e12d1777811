from django.utils.translation import gettext_lazy, ngettext

from accounts.notices.kinds import Message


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
