from django.utils.translation import gettext_lazy as _

from portal.pages.subjects import Link

LINKS = [Link(_("History"), "history", icon="history", order=20)]
