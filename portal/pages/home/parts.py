from django.utils.translation import gettext_lazy as _

from portal.pages.subjects import Link

LINKS = [Link(_("Home"), "home", icon="home", order=10)]
