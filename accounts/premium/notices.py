from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.notices.kinds import Message
from accounts.premium.words import describe_changes
from rating.controls import PremiumControls
from rating.wording import money


class SettingsChanged(Message, frozen=True):
    kind = "premium_settings_changed"
    title = gettext_lazy("Premium settings changed")
    link = "premium"

    changed: list[str]
    controls: PremiumControls

    def text(self) -> str:
        return describe_changes(self.changed, self.controls)


class LimitReached(Message, frozen=True):
    kind = "premium_limit_reached"
    title = gettext_lazy("Premium limit reached")
    link = "premium"

    limit: Decimal

    def text(self) -> str:
        return _(
            "You have reached your monthly premium limit of %(limit)s. We block whatever would"
            " pass it until the month ends or you raise the limit."
        ) % {"limit": money(self.limit)}
