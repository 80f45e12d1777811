from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.notices.kinds import Message


class StatementReady(Message, frozen=True):
    kind = "statement_ready"
    title = gettext_lazy("Your itemised bill is ready")
    channels = ()
    link = "statements"

    reference: str

    def text(self) -> str:
        message = _("You can now download itemised bill %(reference)s as PDF or CSV.")
        return message % {"reference": self.reference}
