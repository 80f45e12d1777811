from django.utils.translation import gettext_lazy as _

from accounts.notices.inbox import count_unread
from portal.pages.subjects import Link

LINKS = [
    Link(
        _("Messages"), "inbox", icon="inbox", order=150, count=lambda line: count_unread(line=line)
    )
]
