from django.utils.translation import gettext_lazy as _

from portal.pages.subjects import Link
from portal.signin.lines import unread_of

LINKS = [Link(_("Messages"), "inbox", icon="inbox", order=150, count=unread_of)]
